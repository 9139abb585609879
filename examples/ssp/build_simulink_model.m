function result = build_simulink_model(folder)
%BUILD_SIMULINK_MODEL Builds, saves and runs a Simulink model of the cell and a switched resistor.
%   BUILD_SIMULINK_MODEL(FOLDER) takes SpmeSr.fmu from FOLDER, and saves cell_and_load.slx in the
%   current folder. FOLDER must be on the MATLAB path whenever that model is opened.
%
%   NOT RUN: written from the documentation of Simulink, which we do not have.

model = 'cell_and_load';
addpath(folder);  % the FMU block takes a file's name, without its folder
load_system('simulink_extras');
new_system(model);
set_param(model, 'SolverType', 'Fixed-step', 'Solver', 'FixedStepDiscrete', ...
    'FixedStep', '1', 'StopTime', '1800');

% With flat mappings, each input and output is a port, in the order of modelDescription.xml.
% Inputs that are left open are grounded, which the cell accepts.
currentPort = 1;
voltagePort = 1;
socPort = 4;
battery = add_block('simulink_extras/FMU Import/FMU', [model '/Cell'], 'FMUName', 'SpmeSr.fmu');
set_param(battery, 'FMUInputMapping', 'Flat', 'FMUOutputMapping', 'Flat', 'FMUSampleTime', '1');
set_param(battery, 'initialSoc', '0.8');

% 0.5 Ohm, which is 2 S, for the second half of every 240 s.
add_block('simulink/Sources/Pulse Generator', [model '/Conductance'], ...
    'Amplitude', '2', 'Period', '240', 'PulseWidth', '50', 'PhaseDelay', '120');
add_block('simulink/Math Operations/Product', [model '/Current']);
add_block('simulink/Sinks/To Workspace', [model '/Voltage'], ...
    'VariableName', 'voltage', 'SaveFormat', 'Timeseries');
add_block('simulink/Sinks/To Workspace', [model '/SOC'], ...
    'VariableName', 'soc', 'SaveFormat', 'Timeseries');

% The cell's outputs do not depend on the inputs of the same instant, so this loop needs no delay.
add_line(model, 'Conductance/1', 'Current/1');
add_line(model, sprintf('Cell/%d', voltagePort), 'Current/2');
add_line(model, 'Current/1', sprintf('Cell/%d', currentPort));
add_line(model, sprintf('Cell/%d', voltagePort), 'Voltage/1');
add_line(model, sprintf('Cell/%d', socPort), 'SOC/1');
Simulink.BlockDiagram.arrangeSystem(model);
save_system(model);

result = sim(model, 'ReturnWorkspaceOutputs', 'on');
subplot(2, 1, 1); plot(result.voltage); ylabel('Voltage, V');
subplot(2, 1, 2); plot(result.soc); ylabel('SOC');
end
