<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.estimators">
    <estimator id="moody" class="org.cellwright.live.tests.FaultyEstimator"
        help="Counts charge, but throws at 11 A, hangs at 12 A and gives NaN at 13 A if its mood is bad.">
      <option name="mood" type="word" choices="good,bad" default="good" help="Whether it misbehaves."/>
    </estimator>
  </extension>
  <extension point="org.cellwright.protocols">
    <protocol id="octets" class="org.cellwright.live.tests.FaultyProtocol" baud="300"
        help="Each byte is a current in A, but 11 throws and 12 hangs."/>
  </extension>
</plugin>
