<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Filter" guid="{08aac582-2115-359c-892c-ab77ec71db81}" description="Estimator Filter = ekf(TwoRc)" generationTool="Cellwright">
  <CoSimulation modelIdentifier="bms" canHandleVariableCommunicationStepSize="true" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true">
    <SourceFiles>
      <File name="bms.c"/>
      <File name="bms_fmi.c"/>
    </SourceFiles>
  </CoSimulation>
  <UnitDefinitions>
    <Unit name="A">
      <BaseUnit A="1"/>
    </Unit>
    <Unit name="V">
      <BaseUnit kg="1" m="2" s="-3" A="-1"/>
    </Unit>
    <Unit name="degC">
      <BaseUnit K="1" offset="273.15"/>
    </Unit>
  </UnitDefinitions>
  <LogCategories>
    <Category name="logStatusError"/>
  </LogCategories>
  <DefaultExperiment startTime="0" stopTime="3600" stepSize="1"/>
  <ModelVariables>
    <ScalarVariable name="initial_soc" valueReference="0" causality="parameter" variability="fixed" description="The state of charge at the start, from 0 to 1.">
      <Real min="0" max="1" start="0.5"/>
    </ScalarVariable>
    <ScalarVariable name="current_A" valueReference="1" causality="input" variability="continuous" description="The current during a step, positive on discharge.">
      <Real unit="A" start="0.0"/>
    </ScalarVariable>
    <ScalarVariable name="voltage_V" valueReference="2" causality="input" variability="continuous" description="The voltage at the end of a step; NaN if it is missing.">
      <Real unit="V" start="3.67"/>
    </ScalarVariable>
    <ScalarVariable name="temperature_C" valueReference="3" causality="input" variability="continuous" description="The cell temperature.">
      <Real unit="degC" start="25.0"/>
    </ScalarVariable>
    <ScalarVariable name="soc" valueReference="4" causality="output" variability="continuous" description="The state of charge, from 0 to 1.">
      <Real/>
    </ScalarVariable>
    <ScalarVariable name="soc_sigma" valueReference="5" causality="output" variability="continuous" description="The estimator's own standard deviation of its SOC.">
      <Real/>
    </ScalarVariable>
    <ScalarVariable name="expected_voltage" valueReference="6" causality="output" variability="continuous" description="The voltage predicted for the last sample, before the correction, in V.">
      <Real unit="V"/>
    </ScalarVariable>
    <ScalarVariable name="status_flags" valueReference="7" causality="output" variability="continuous" description="0 if the last step found nothing wrong, and otherwise a sum of: 1 invalid current, 2 voltage out of range, 4 invalid temperature, 8 frozen voltage, 16 frozen current, 32 current sign, 64 other cell, 128 outside fitted range, 256 untrusted estimator.">
      <Real/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="5" dependencies=""/>
      <Unknown index="6" dependencies=""/>
      <Unknown index="7" dependencies=""/>
      <Unknown index="8" dependencies=""/>
    </Outputs>
    <InitialUnknowns>
      <Unknown index="5"/>
      <Unknown index="6"/>
      <Unknown index="7"/>
      <Unknown index="8"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
