package org.fluxmill.lightcurve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fluxmill.lightcurve.internal.standards.StandardFit;

/**
 * One night's comparisons of known magnitude, checked against each other in one aperture.
 *
 * @param sound those that are not odd
 * @param doubt in magnitudes; 0 unless they disagree
 */
record Standards(List<Candidate> sound, double doubt, List<String> notes) {

    static Standards of(List<Candidate> candidates, int frames) {
        List<Candidate> known = candidates.stream()
                .filter(candidate -> Magnitudes.isStandard(candidate.star()) && candidate.fault() == null)
                .toList();
        if (known.size() < 2) {
            return new Standards(known, 0, List.of());
        }
        List<StandardFit.Standard> measured = known.stream()
                .map(one -> new StandardFit.Standard(
                        one.star().magnitude() + 2.5 * Math.log10(one.level()),
                        Math.sqrt(one.variance() / frames),
                        Double.NaN))
                .toList();
        StandardFit fit = StandardFit.plain(measured);
        List<Candidate> sound = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < known.size(); i++) {
            Star star = known.get(i).star();
            if (fit.odd().contains(i)) {
                notes.add(String.format(
                        Locale.ROOT,
                        "The standard %s is listed as %.3f, but the others make it %.3f; it is left out of tonight's mag.",
                        star.label(),
                        star.magnitude(),
                        star.magnitude() + fit.zero() - measured.get(i).offset()));
            } else {
                sound.add(known.get(i));
            }
        }
        if (fit.discordant()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The standards %s disagree, so tonight's mag_err includes %.3f.",
                    sound.stream().map(one -> one.star().label()).collect(Collectors.joining(", ")),
                    fit.zeroErr()));
        }
        return new Standards(sound, fit.discordant() ? fit.zeroErr() : 0, notes);
    }
}
