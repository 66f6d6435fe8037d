package org.fluxmill.photometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Point;
import org.fluxmill.registration.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One field is planned year after year, with stars 3 px wide that move, appear and vanish at known places. */
class StarsOverYearsTest {

    private static final Field FIELD = Field.random(160, 160, 10, 26, 3e5, 6);
    private static final Point PLACE = new Point(60, 12);

    private static Plan plan(double year, Catalogue known, UnaryOperator<Scene> extra, NamedStar... named) {
        List<Survey> surveys = IntStream.range(0, 2)
                .mapToObj(i -> Survey.of(
                        Integer.toString(i),
                        FramePixels.of(extra.apply(FIELD.scene(Transform.IDENTITY, Field.focused(3), (long) year + i))
                                .noisy()
                                .image()),
                        2_460_000 + 365.25 * year + i / 100.0))
                .toList();
        return Night.valueOf(Planner.plan(surveys, known, List.of(named), PhotometryOptions.defaults()));
    }

    private static Point where(Plan plan, int id) {
        return plan.stars().stream()
                .filter(star -> star.id() == id)
                .findFirst()
                .orElseThrow()
                .position();
    }

    private static Point east(double pixels) {
        return new Point(PLACE.x() + pixels, PLACE.y());
    }

    @ParameterizedTest
    @CsvSource({"0.7, 0 1 2 3 4 5", "0.7, 5 0 3 1", "6, 2 3 9 0"})
    void aStarKeepsItsIdAsItMovesWhateverTheOrderOfNights(double pixelsPerYear, String years) {
        Catalogue known = Catalogue.EMPTY;
        int id = 0;
        for (String year : List.of(years.split(" "))) {
            Point place = east(pixelsPerYear * Integer.parseInt(year));
            Plan plan =
                    plan(Integer.parseInt(year), known, scene -> scene.star(place, 1e5, 3), Night.named("T", 0, place));
            known = plan.catalogue();
            id = id == 0 ? plan.placements().get(0).starId() : id;

            assertThat(plan.placements().get(0).starId()).isEqualTo(id);
            assertThat(known.stars()).hasSize(FIELD.stars().size() + 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 100000, 4", "0, 100000, 7", "100000, 20000, 4", "100000, 20000, 7"})
    void aStarGivenExactlyStaysThereBesideANeighbour(double first, double second, double apart) {
        double[] fluxes = {first, second, 0};
        Catalogue known = Catalogue.EMPTY;
        NamedStar named = new NamedStar("T", 0, "0", PLACE.x(), PLACE.y(), true, 2);
        for (int year = 0; year < fluxes.length; year++) {
            double flux = fluxes[year];
            Plan plan = plan(year, known, scene -> scene.star(PLACE, flux, 3).star(east(apart), 3e4, 3), named);
            known = plan.catalogue();
            named = NamedStar.ofId("T", plan.placements().get(0).starId(), true);

            // A blend's peak lies up to a sixth of a width off its brighter star.
            assertThat(where(plan, named.starId()).distanceTo(PLACE)).isLessThan(0.5);
        }
    }

    @Test
    void saysSoIfAStarIsGoneAndAnUnlikeOneIsNew() {
        Plan first = plan(0, Catalogue.EMPTY, scene -> scene.star(PLACE, 1e5, 3), Night.named("T", 0, PLACE));
        int id = first.placements().get(0).starId();

        Plan later = plan(3, first.catalogue(), scene -> scene.star(east(8), 4e4, 3), NamedStar.ofId("T", id, true));

        assertThat(where(later, id).distanceTo(PLACE)).isLessThan(0.2);
        assertThat(later.warnings()).singleElement().asString().contains("8 px away", "pm_ra");
    }
}
