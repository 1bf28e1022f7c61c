<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cellwright.models">
    <model id="rint" file="models/rint.cell"
        help="An OCV and a series resistance, with no dynamics."/>
    <model id="rint_directional" file="models/rint_directional.cell"
        help="An OCV and a series resistance that differs between charge and discharge."/>
    <model id="thevenin1" file="models/thevenin1.cell" candidate="true"
        help="An OCV, a series resistance and one RC pair."/>
    <model id="thevenin2" file="models/thevenin2.cell" candidate="true"
        help="An OCV, a series resistance and two RC pairs: a fast and a slow one."/>
    <model id="thevenin3" file="models/thevenin3.cell" candidate="true"
        help="An OCV, a series resistance and three RC pairs, from under a second to many minutes."/>
    <model id="thevenin4" file="models/thevenin.family" highestOrder="31"
        help="An OCV, a series resistance and RC pairs, in any number up to 31: thevenin4, thevenin5 and so on."/>
    <model id="thevenin2_arrhenius" file="models/thevenin2_arrhenius.cell" candidate="true"
        help="As thevenin2, with an Arrhenius law for each resistance."/>
    <model id="pngv" file="models/pngv.cell"
        help="One RC pair, and a series capacitor for the drift of the OCV with the charge taken out."/>
    <model id="dynamic" file="models/dynamic.cell"
        help="One polarisation capacitor, whose resistance depends on the direction in which it is charged."/>
    <model id="bulk_surface" file="models/bulk_surface.cell"
        help="A large bulk capacitor (the OCV) in parallel with a small surface capacitor."/>
    <model id="hybrid" file="models/hybrid.cell"
        help="Two stages: a store of charge that leaks through a resistor, and two RC pairs for the dynamics."/>
    <model id="esc" file="models/esc.cell"
        help="Plett's enhanced self-correcting model: RC pairs, two kinds of hysteresis, and an OCV linear in temperature."/>
    <model id="shepherd" file="models/shepherd.cell"
        help="Shepherd's behavioural model: a constant minus a term in 1 / soc."/>
    <model id="unnewehr" file="models/unnewehr.cell"
        help="Unnewehr's behavioural model: a voltage linear in SOC."/>
    <model id="nernst" file="models/nernst.cell"
        help="Nernst's behavioural model: logarithms of soc and 1 - soc."/>
    <model id="combined" file="models/combined.cell"
        help="The terms of shepherd, unnewehr and nernst together."/>
    <model id="peukert" file="models/peukert.cell"
        help="Adds Peukert's law: less capacity at high currents."/>
    <model id="efficiency" file="models/efficiency.cell"
        help="Adds a charge efficiency: only a fraction of a charging current is stored."/>
    <model id="self_discharge" file="models/self_discharge.cell"
        help="Adds a constant self-discharge current."/>
    <model id="thermal" file="models/thermal.cell"
        help="Adds a core and a surface temperature, heated by the circuit's losses and cooled by the surroundings."/>
    <model id="spm" file="models/spm.cell"
        help="A reduced single-particle model of graphite against NMC: diffusion in both, and Butler-Volmer kinetics."/>
    <model id="diffusion" file="models/diffusion.cell" candidate="true"
        help="Three RC pairs for a wide range of loads, with Arrhenius laws; its tables follow the SOC at the surface."/>
    <model id="diffusion2" file="models/diffusion2.cell" candidate="true"
        help="As diffusion, with a second, slow diffusion mode, which matters at low temperatures."/>
    <model id="diffusion_hysteresis" file="models/diffusion_hysteresis.cell" candidate="true"
        help="As diffusion2, with a hysteresis that grows as the cell gets colder."/>
    <model id="hysteresis" file="models/hysteresis.cell" candidate="true"
        help="As diffusion, with hysteresis and a slow polarisation that saturates: for LFP, silicon and lead-acid."/>
    <model id="hysteresis2" file="models/hysteresis2.cell" candidate="true"
        help="As hysteresis, with a second, slow diffusion mode, which matters at low temperatures."/>
    <model id="randles" file="models/randles.cell" spectrumCandidate="true"
        help="For impedance spectra: an inductance, a series resistance, one depressed arc and Warburg diffusion."/>
    <model id="randles_film" file="models/randles_film.cell" spectrumCandidate="true"
        help="As randles, with a second, quicker arc for the surface film."/>
    <model id="zarc3" file="models/zarc3.cell" spectrumCandidate="true"
        help="For impedance spectra: an inductance, a series resistance and three depressed arcs."/>
    <model id="ocv_temperature" file="models/ocv_temperature.cell"
        help="An OCV that is linear in temperature: a table at 0 degC, and one of its slope."/>
    <model id="ocv_polynomial4" file="models/ocv_polynomial.family" ocvForm="true" highestOrder="15"
        help="An OCV that is a polynomial of degree 4."/>
    <model id="ocv_polynomial5" file="models/ocv_polynomial.family" ocvForm="true" highestOrder="15"
        help="An OCV that is a polynomial of degree 5."/>
    <model id="ocv_polynomial7" file="models/ocv_polynomial.family" ocvForm="true" highestOrder="15"
        help="An OCV that is a polynomial of degree 7; any degree up to 15 can be named."/>
    <model id="ocv_exponential" file="models/ocv_exponential.cell" ocvForm="true"
        help="An OCV that is the sum of two exponentials."/>
    <model id="ocv_exponential_log" file="models/ocv_exponential_log.cell" ocvForm="true"
        help="An OCV of two exponentials and a logarithm."/>
    <model id="ocv_reciprocal" file="models/ocv_reciprocal.cell" ocvForm="true"
        help="An OCV of a constant, a reciprocal, a square and an exponential."/>
    <model id="ocv_logarithmic" file="models/ocv_logarithmic.cell" ocvForm="true"
        help="An OCV of a constant, a reciprocal, a line and two logarithms."/>
    <model id="ocv_linear" file="models/ocv_linear.cell" ocvForm="true"
        help="A piecewise linear OCV with twenty segments."/>
    <model id="ocv_cubic" file="models/ocv_cubic.cell" ocvForm="true"
        help="An OCV that is a monotone cubic through thirteen knots."/>
    <part id="zarc" file="parts/zarc.cell"
        help="zarc(R, tau, alpha): a resistor in parallel with a constant-phase element, R / (1 + (s tau)^alpha)."/>
    <part id="cpe" file="parts/cpe.cell"
        help="cpe(R, tau, alpha): a constant-phase element, R / (s tau)^alpha."/>
    <part id="warburg_short" file="parts/warburg_short.cell"
        help="warburg_short(R, tau): finite-length diffusion, R tanh(q) / q with q = sqrt(s tau)."/>
    <part id="warburg_open" file="parts/warburg_open.cell"
        help="warburg_open(R, tau): finite-space diffusion, R coth(q) / q with q = sqrt(s tau)."/>
    <part id="diode" file="parts/diode.cell"
        help="diode(saturation_current): Shockley's diode, which conducts on discharge."/>
  </extension>
</plugin>
