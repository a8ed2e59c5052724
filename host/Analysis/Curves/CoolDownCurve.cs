using BoilRig.Analysis.Judging;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Series;
using BoilRig.Analysis.Transients;

namespace BoilRig.Analysis.Curves;

/// <summary>The part of a transient in which a dry surface runs back down its boiling curve: after CHF, or in a quench.</summary>
internal static class CoolDownCurve
{
    // The fall from the peak to saturation is cut into this many parts, each of at least three rows.
    private const int Parts = 100, LeastRows = 3, LeastPoints = 5;

    // Parts are joined, up to this many, while the scatter (95 %) is more than this share of the flux.
    private const int MostPartsInOne = 3;
    private const double QuietEnough = 0.02;

    // A wall that peaks below this multiple of its superheat at CHF was caught before it dried out.
    private const double DriedOut = 1.5;

    // Rewetting multiplies the flux; less than this is a wobble of the film.
    private const double Rewetting = 1.3;

    // A peak that stands this far above a neighbouring part has lost a tenth or so of its height.
    private const double BluntedShare = 0.2;

    // With no CHF before it, a surface is taken as dry from this superheat.
    public const double DryK = 50;

    public static CoolDown? Of(SurfaceHistory surface, Evidence? failure, Chf? chf, List<Finding> findings)
    {
        (double[] superheat, int from) = (surface.SuperheatK, failure?.Peak.Moments.Last ?? 0);
        if (surface.Count - from < LeastRows * LeastPoints)
            return null;
        int top = Array.IndexOf(superheat, Numbers.Range(superheat.AsSpan(from)).High, from);
        double? criticalK = failure is null ? chf?.SuperheatK?.Value : superheat[failure.Peak.Middle];
        if (superheat[top] < (DriedOut * criticalK ?? DryK) || (criticalK is null && surface.PowerW[Math.Min(surface.Count - 1, top + LeastRows)] > 0))
            return null;
        if (!surface.Model.KnowsStoredHeat)
        {
            findings.Add(new(FindingCodes.CoolDown, Severity.Note,
                "The cool-down is not reduced: with one thermocouple depth, that needs block.length_mm and block.base_capacity_J_K."));
            return null;
        }

        List<CoolDownPoint> points = Points(surface, top, criticalK / 2 ?? superheat[top] / Parts);
        if (points.Count < LeastPoints)
            return null;
        (int least, int most) = Turns(points);
        bool film = least > 1 && IsBelow(points[least], points.Take(least).MaxBy(point => point.HeatFluxWM2.Value)!, 1);
        for (int i = film || most < 0 ? least + 1 : 0; i < points.Count; i++)
            points[i] = points[i] with { Regime = i < most ? Regime.Transition : Regime.Nucleate };

        // A flux that only falls is film boiling, unless the wall never left the nucleate range.
        if (most < 0 && points[^1].SuperheatK < criticalK)
            points = points.ConvertAll(point => point with { Regime = point.SuperheatK > criticalK ? Regime.Transition : Regime.Nucleate });

        CoolDownPoint? leidenfrost = film && most >= 0 ? Located(points, least) : null;
        if (leidenfrost is null && criticalK is null && double.IsNaN(surface.PowerW[top]))
            return null;
        if (leidenfrost is null)
        {
            findings.Add(new(FindingCodes.CoolDown, Severity.Note, points[^1].Regime == Regime.Film
                ? "The recording ends in film boiling, before the Leidenfrost point. A longer steps.cool_down_s would reach it."
                : "The cool-down shows no film branch with a least flux, so it gives no Leidenfrost point."));
        }
        CoolDownPoint? rewetting = most > 0 && most < points.Count ? Located(points, most) : null;
        if (rewetting?.HeatFluxWM2 is { } peak && peak.RandomU95 > BluntedShare * peak.Value)
        {
            findings.Add(new(FindingCodes.CoolDown, Severity.Warning,
                "The return to nucleate boiling passes within a few rows, so its peak flux is likely too low. Log faster to resolve it."));
        }
        return new CoolDown(surface.Model.Name, superheat[top] + surface.SaturationC[top], points, leidenfrost) { Rewetting = rewetting };
    }

    private static List<CoolDownPoint> Points(SurfaceHistory surface, int top, double endK)
    {
        List<CoolDownPoint> points = [];
        double[] superheat = surface.SuperheatK;
        double partK = superheat[top] / Parts, lowestK = superheat[top];

        // It ends where the surface boils gently again, or is heated anew.
        for (int first = top, last; first + LeastRows <= surface.Count && superheat[first] >= endK && superheat[first] < lowestK + (10 * partK); first = last)
        {
            (last, lowestK) = (first + LeastRows - 1, Math.Min(lowestK, superheat[first]));
            int parts = 0;
            do
            {
                parts++;
                while (last < surface.Count - 1 && Math.Abs(superheat[first] - superheat[last]) < parts * partK)
                    last++;
            }
            while (parts < MostPartsInOne && 2 * surface.FluxDeviation(new(first, last)) > QuietEnough * surface.FluxWM2[first]);
            TransientPoint mean = surface.MeanOver(new(first, last));
            points.Add(new(mean.TimeS, Regime.Film, mean.HeatFluxWM2, mean.WallC, mean.SuperheatK.Value));
        }
        return points;
    }

    /// <summary>The least flux and the peak after it: the pair with the greatest rise. Without rewetting, the last point and -1.</summary>
    private static (int Least, int Most) Turns(List<CoolDownPoint> points)
    {
        (int least, int most, double rise) = (points.Count - 1, -1, 0);
        for (int i = 1, lowest = 0; i < points.Count; i++)
        {
            double gain = points[i].HeatFluxWM2.Value - points[lowest].HeatFluxWM2.Value;
            if (gain < 0)
                lowest = i;
            else if (gain > rise && IsBelow(points[lowest], points[i], Rewetting))
                (least, most, rise) = (lowest, i, gain);
        }

        // Still rising at the end, the flux has not passed its peak.
        return (least, most == points.Count - 1 ? points.Count : most);
    }

    /// <summary>
    /// The true turn lies anywhere between the neighbouring points, and a mean cuts off its tip: in a slow log, by as much as the flux
    /// differs from theirs.
    /// </summary>
    private static CoolDownPoint Located(List<CoolDownPoint> points, int turn)
    {
        (CoolDownPoint before, CoolDownPoint point, CoolDownPoint after) = (points[turn - 1], points[turn], points[turn + 1]);
        double Apart(CoolDownPoint other) => Math.Abs(point.HeatFluxWM2.Value - other.HeatFluxWM2.Value);
        return point with
        {
            WallC = point.WallC.Widened((before.WallC.Value - after.WallC.Value) / 2),
            HeatFluxWM2 = point.HeatFluxWM2.Widened(Math.Max(Apart(before), Apart(after))),
        };
    }

    private static bool IsBelow(CoolDownPoint low, CoolDownPoint high, double factor) =>
        factor * (low.HeatFluxWM2.Value + (2 * low.HeatFluxWM2.RandomU95)) < high.HeatFluxWM2.Value - (2 * high.HeatFluxWM2.RandomU95);
}
