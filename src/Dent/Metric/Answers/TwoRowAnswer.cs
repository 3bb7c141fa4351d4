using System.Diagnostics;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Encloses the best answer to a challenge with two outcomes, by far the commonest, in about three backward passes and
/// with no simplex. Let lost mass be matched too, at cost 1. An answer must then send exactly the first row's
/// probability to the first row, so one price on that row decides everything. A pure answer's priced cost is a line in
/// that price, and the best answer mixes the two lines that cross at the top of their lower envelope.
/// </summary>
/// <remarks>The search is not trusted: any price gives a lower bound, and any mixture an upper one.</remarks>
internal sealed class TwoRowAnswer(Approximate[] probabilities)
{
    private const int MostPasses = 60;

    // Above any difference of costs, so that all the mass then goes to one row.
    private const double HighestPrice = 2;

    // The search ends when the mixture's cost is this near its lower bound.
    private const double Noise = 1e-15;

    private Line[] lines = [];

    /// <param name="plan">The defender's weak moves, without cycles.</param>
    /// <param name="firstMass">The probability of the challenge's first outcome.</param>
    /// <param name="children">The pairs, with a row for each outcome and a column for each of the plan's stops.</param>
    /// <param name="table">The enclosures of the pairs.</param>
    public Enclosure Enclose(Plan plan, double firstMass, ReadOnlySpan<int> children, Enclosure[] table)
    {
        Debug.Assert(!plan.IsCyclic, "One backward pass must find the cheapest answer.");
        Debug.Assert(children.Length == 2 * plan.Stops.Length, "There are two rows.");
        Scratch.Sized(ref lines, plan.NodeCount);

        // Giving up at once can fill either row, so there is always a line on each side of the first row's mass.
        Line under = new(1, 0, 1), over = new(1, 1, 1), best = under;
        double price = 0, low = 0;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var priced = Cheapest(plan, price, children, table);
            low = Math.Max(low, priced.Cost - (price * firstMass));

            // One pure answer often fits the rows by itself, and mixing it would only magnify its rounding.
            var line = priced with { Cost = priced.Cost - (price * priced.Share) };
            if (line.Cost + Math.Abs(line.Share - firstMass) <= low + Noise)
            {
                best = line;
                break;
            }

            (under, over) = line.Share < firstMass || line.Share == 0 ? (line, over) : (under, line);
            best = Mix(under, over, firstMass);
            var slopes = over.Share - under.Share;
            var crossing = Math.Clamp((under.Cost - over.Cost) / slopes, -HighestPrice, HighestPrice);
            if (best.Cost <= low + Noise || crossing == price)
            {
                break;
            }

            price = crossing;
        }

        // Mass that the answer sends to a row beyond its probability is charged again as lost.
        var high = best.High + Math.Abs(best.Share - firstMass);

        // A pass rounds at most LongestChain times on any path, on values below 4, and the mixture a few times more.
        var slip = (plan.LongestChain + 5) * Encloser.Slip;
        return new(low - slip, high + slip);
    }

    /// <summary>The mixture of two answers that sends the given mass to the first row.</summary>
    private static Line Mix(Line under, Line over, double share)
    {
        var weight = Math.Clamp((share - under.Share) / (over.Share - under.Share), 0, 1);
        return new(Between(under.Cost, over.Cost), Between(under.Share, over.Share), Between(under.High, over.High));

        double Between(double first, double second) => first + (weight * (second - first));
    }

    /// <summary>The cheapest pure answer when each unit of mass sent to the first row also costs the price.</summary>
    private Line Cheapest(Plan plan, double price, ReadOnlySpan<int> children, Enclosure[] table)
    {
        var (values, chances, stops) = (lines, probabilities, plan.Stops.Length);
        var lost = price < 0 ? new Line(1 + price, 1, 1) : new Line(1, 0, 1);
        foreach (var node in plan.Order)
        {
            var best = lost;
            var stop = plan.StopOf(node);
            if (stop != Plan.NoStop)
            {
                var (first, second) = (table[children[stop]], table[children[stops + stop]]);
                best = first.Low + price < second.Low
                    ? new(first.Low + price, 1, first.High)
                    : new(second.Low, 0, second.High);
            }

            for (var (choice, end) = plan.Choices(node); choice < end; choice++)
            {
                double priced = 0, share = 0, high = 0;
                foreach (var (next, probability) in plan.Outcomes(choice))
                {
                    var (chance, after) = (chances[probability].Value, next == Plan.Lost ? lost : values[next]);
                    priced += chance * after.Cost;
                    share += chance * after.Share;
                    high += chance * after.High;
                }

                if (priced < best.Cost)
                {
                    best = new(priced, share, high);
                }
            }

            values[node] = best;
        }

        return values[0];
    }

    /// <summary>An answer.</summary>
    /// <param name="Cost">Its cost by the pairs' lower ends, with the price of its share if there is one.</param>
    /// <param name="Share">The mass that it sends to the first row.</param>
    /// <param name="High">Its cost by the pairs' upper ends.</param>
    private readonly record struct Line(double Cost, double Share, double High);
}
