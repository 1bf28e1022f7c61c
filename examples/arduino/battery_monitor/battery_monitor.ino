// Sends a battery's current and voltage to "cellwright live", from a 5 V Arduino such as an Uno or a Nano.
//
//   battery + --- fuse ---+--- IP+ [ACS712] IP- --- load and charger --- battery -
//                         |          OUT --- A1,  VCC --- 5V,  GND --- GND
//                      R_TOP
//                         +--- A0
//                      R_BOTTOM
//                         |
//   battery - ------------+--- GND
//
// A discharge flows from IP+ to IP-, and so counts as positive. The battery shares its ground with the Arduino, and
// through USB with the computer.

const uint8_t VOLTAGE_PIN = A0;
const uint8_t CURRENT_PIN = A1;

// Measure the 5V pin and the resistors: an error of 1 % here is an error of 1 % in the voltage.
const float SUPPLY_V = 5.0;
const float R_TOP_OHM = 30000;  // With these two, up to 25 V. For a single cell, 0 Ohm and no R_BOTTOM resolve best.
const float R_BOTTOM_OHM = 7500;

// The sensor's output follows its supply, as the converter's range does, so the supply cancels out of the current.
const float SENSOR_V_PER_A = 0.185;  // At 5 V: 0.185 for the 5 A sensor, 0.100 for 20 A, 0.066 for 30 A.
const float SENSOR_ZERO_COUNTS = 511.5;  // Set this to the current_counts that is printed with no load.

const float COUNTS = 1024;
const unsigned long INTERVAL_MS = 500;
const int VOLTAGE_READS = 32;

unsigned long sent_ms;
unsigned long current_sum;
unsigned long current_reads;

float read_voltage_V() {
  analogRead(VOLTAGE_PIN);  // The first read after a change of pin has not settled.
  unsigned long sum = 0;
  for (int i = 0; i < VOLTAGE_READS; i++) {
    sum += analogRead(VOLTAGE_PIN);
  }
  return sum * SUPPLY_V / (COUNTS * VOLTAGE_READS) * (R_TOP_OHM + R_BOTTOM_OHM) / R_BOTTOM_OHM;
}

void setup() {
  Serial.begin(115200);
  sent_ms = millis();
}

void loop() {
  // The current is averaged over the whole interval, so that no pulse is left out of the charge.
  current_sum += analogRead(CURRENT_PIN);
  current_reads++;

  unsigned long now_ms = millis();
  if (now_ms - sent_ms < INTERVAL_MS) {  // Also correct when millis() rolls over.
    return;
  }
  float counts = (float) current_sum / current_reads;

  // Every line names its values, so that it does not matter when the computer starts to listen.
  Serial.print(F("time_ms="));
  Serial.print(now_ms);
  Serial.print(F(" current_A="));
  Serial.print((counts - SENSOR_ZERO_COUNTS) * 5.0 / COUNTS / SENSOR_V_PER_A, 4);
  Serial.print(F(" voltage_V="));
  Serial.print(read_voltage_V(), 4);
  Serial.print(F(" current_counts="));
  Serial.println(counts, 2);

  sent_ms = now_ms;
  current_sum = 0;
  current_reads = 0;
}
