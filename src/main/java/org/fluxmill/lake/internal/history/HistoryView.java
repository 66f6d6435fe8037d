package org.fluxmill.lake.internal.history;

import java.util.Locale;
import org.fluxmill.archive.internal.history.Mags;

/** {@code history} in SQL, by the rules of {@link Mags}. Spark and DuckDB both read it. */
public final class HistoryView {

    public static final String NAME = "history";

    public static final String QUERY =
            String.format(Locale.ROOT, """
            select night, field, frame_id, star_id, name, filter, jd_utc, bjd_tdb, diff_mag, diff_mag_err,
              diff_mag + standard_offset as mag, sqrt(power(diff_mag_err, 2) + power(standard_offset_err, 2)) as mag_err,
              is_limit, transformed, airmass, flux, flux_err, floor, flags
            from (
              select *,
                %1$.0f - 2.5 * log10(case when is_limit then greatest(flux, 0) + %2$.0f * flux_err else flux end) as diff_mag,
                case when not is_limit then sqrt(power(2.5 / ln(10) * flux_err / flux, 2) + power(floor, 2)) end as diff_mag_err
              from (
                select b.night, b.field, b.frame_id, n.star_id, n.name, b.filter, b.jd_utc, b.bjd_tdb, b.airmass, b.flags,
                  b.flux * n.scale as flux, b.flux_err * n.scale as flux_err, b.flux < %3$.0f * b.flux_err as is_limit,
                  n.floor, n.standard_offset, n.standard_offset_err, n.transformed
                from brightness b join history_nights n
                  on b.field = n.field and cast(b.night as string) = n.night and b.star_id = n.measured_as
                  and b.filter is not distinct from n.filter
                where b.flux is not null))
            """, Mags.ZERO, Mags.LIMIT_SIGMAS, Mags.DETECTION_SIGMAS);

    private HistoryView() {}
}
