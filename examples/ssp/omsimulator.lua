-- NOT RUN: written from the user's guide of OMSimulator 2.1, which we do not have.
-- In the folder where cell_and_load.py left the FMUs:  OMSimulator PATH/TO/omsimulator.lua

local function check(status)
  assert(status == 0, "OMSimulator answered with status " .. status)
end

check(oms_setTempDirectory("./omsimulator-temp/"))
check(oms_newModel("model"))
check(oms_addSystem("model.root", oms_system_wc)) -- weakly coupled: for co-simulation FMUs
check(oms_addSubModel("model.root.cell", "SpmeSr.fmu"))
check(oms_addSubModel("model.root.load", "Load.fmu"))
check(oms_addConnection("model.root.cell.voltage", "model.root.load.voltage"))
check(oms_addConnection("model.root.load.current", "model.root.cell.current"))

check(oms_setStopTime("model", 1800))
check(oms_setFixedStepSize("model.root", 1))
check(oms_setResultFile("model", "omsimulator.csv"))

check(oms_instantiate("model"))
check(oms_setReal("model.root.cell.initialSoc", 0.8))
check(oms_setReal("model.root.load.resistance", 0.5))
check(oms_initialize("model"))
check(oms_simulate("model"))

local voltage = oms_getReal("model.root.cell.voltage")
local soc = oms_getReal("model.root.cell.soc")
print(string.format("%.6f V and SOC %.6f at 1800 s", voltage, soc))

check(oms_terminate("model"))
check(oms_delete("model"))
