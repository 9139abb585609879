<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Load" guid="{6f1d2c54-8a37-4b0e-9c21-5d7e3a9b40f1}"
    description="A resistor that is switched on for the second half of each period">
  <CoSimulation modelIdentifier="Load" canHandleVariableCommunicationStepSize="true"
      canNotUseMemoryManagementFunctions="true">
    <SourceFiles>
      <File name="load.c"/>
    </SourceFiles>
  </CoSimulation>
  <UnitDefinitions>
    <Unit name="V"><BaseUnit kg="1" m="2" s="-3" A="-1"/></Unit>
    <Unit name="A"><BaseUnit A="1"/></Unit>
    <Unit name="Ohm"><BaseUnit kg="1" m="2" s="-3" A="-2"/></Unit>
    <Unit name="s"><BaseUnit s="1"/></Unit>
  </UnitDefinitions>
  <ModelVariables>
    <ScalarVariable name="voltage" valueReference="0" causality="input">
      <Real unit="V" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="current" valueReference="1" causality="output" initial="exact">
      <Real unit="A" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance" valueReference="2" causality="parameter" variability="fixed">
      <Real unit="Ohm" start="1" min="1e-6"/>
    </ScalarVariable>
    <ScalarVariable name="period" valueReference="3" causality="parameter" variability="fixed">
      <Real unit="s" start="240" min="1e-6"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="2" dependencies=""/>
    </Outputs>
  </ModelStructure>
</fmiModelDescription>
