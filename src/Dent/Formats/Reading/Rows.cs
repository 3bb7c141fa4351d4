using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Formats.Numbers;
using Dent.Numerics;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>
/// Reads probabilities and makes distributions of them. A row of printed doubles becomes the exact row behind it.
/// Any other that misses 1 by rounding is divided by its sum: that treats its entries alike, so equal rows stay equal
/// whatever their order.
/// </summary>
/// <param name="distributions">Where the rows go.</param>
/// <param name="fileLength">The characters or bytes of the file.</param>
/// <param name="budget">The limits.</param>
internal sealed class Rows(DistributionTable distributions, long fileLength, Budget budget)
{
    private const double MostLeeway = 1e-3;

    private static readonly Rational AlwaysRounding = new(1, 1_000_000);

    // Files repeat a few numbers many times.
    private readonly Dictionary<string, Chance>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, Chance>().GetAlternateLookup<ReadOnlySpan<char>>();

    // Each digit of a decimal is one in its numerator and one in its denominator.
    private readonly DigitAllowance digits = new(2 * fileLength);
    private readonly List<Outcome> row = [];
    private readonly List<Chance> chances = [];
    private Rational sum;

    public static Chance Certain { get; } = new(Rational.One);

    public Repairs Repairs { get; } = new();

    /// <summary>Dent rounds nothing, so in a file that it wrote a row that sums to 1 is as it was meant.</summary>
    public bool AreDents { get; set; }

    public Chance Probability(Location number)
    {
        if (!known.TryGetValue(number.Text, out var chance))
        {
            chance = Chances.Of(number.Text, Read(number));
            known[number.Text] = chance;
        }

        return Admit(chance, number);
    }

    /// <summary>Counts one use of a number against the limits.</summary>
    public Chance Admit(Chance chance, Place place)
    {
        budget.Check();
        return digits.Admits(chance.Written) ? chance : throw ImportErrors.TooManyLongNumbers(place);
    }

    /// <summary>Makes a name stand for a probability from now on.</summary>
    public void Define(Location name, Chance probability) => known[name.Text] = probability;

    public void Add(int state, Chance probability, Place place)
    {
        budget.Check();
        row.Add(new(state, probability.Written));
        chances.Add(probability);
        sum += probability.Written;
        if (sum.Denominator.GetBitLength() > IntendedRow.MostBitsInSum)
        {
            throw ImportErrors.TooLong(place);
        }
    }

    public void AddRemainder(int state, Place place)
    {
        if (chances.Count == 0)
        {
            Add(state, Certain, place);
            return;
        }

        var remainder = new Chance(sum < 1 ? 1 - sum : 0);
        var meant = HasPrintedDouble() ? 1 - IntendedRow.SumOfMeant(chances) : null;
        Add(state, meant is { Sign: > 0 } rest ? remainder with { Meant = rest } : remainder, place);
    }

    /// <summary>
    /// The target for what was added since the last call: a move of <paramref name="from"/>, or if null the initial
    /// distribution.
    /// </summary>
    public int Finish(int? from, Place place)
    {
        if (!(AreDents && sum.IsOne))
        {
            Repair(from, place);
        }

        var target = distributions.Intern(CollectionsMarshal.AsSpan(row));
        row.Clear();
        chances.Clear();
        sum = 0;
        return target;
    }

    private static Rational Read(Location number) => Rational.Read(number.Text, out var value) switch
    {
        NumberSyntax.Valid => value.Sign >= 0 ? value : throw ImportErrors.Negative(number, number.Text.ToString()),
        NumberSyntax.TooLong => throw ImportErrors.TooLong(number),
        _ when number.Text.StartsWith('[') => throw ImportErrors.Unsupported(number, "interval"),
        _ => throw ImportErrors.NotProbability(number),
    };

    private bool HasPrintedDouble() => chances.Exists(chance => chance.Meant != chance.Written);

    private void Repair(int? from, Place place)
    {
        var error = chances.Sum(chance => chance.Doubt);
        var isAsMeant = sum.IsOne && !HasPrintedDouble();
        if (!isAsMeant && !TryRecover(place))
        {
            // The numbers stay as written, though some are known to be a little off.
            error += PrintedDoubles.Error * chances.Count;
            error += sum.IsOne ? 0 : Scale(from, place);
        }

        Repairs.AddDoubt(place, from, error);
    }

    private bool TryRecover(Place place)
    {
        if (IntendedRow.Of(chances) is not { } meant)
        {
            return false;
        }

        for (var index = 0; index < row.Count; index++)
        {
            if (row[index].Probability != meant[index])
            {
                Repairs.AddRecovered(place, row[index].Probability, meant[index]);
                row[index] = row[index] with { Probability = meant[index] };
            }
        }

        return true;
    }

    /// <summary>Returns how far the row missed 1.</summary>
    private double Scale(int? from, Place place)
    {
        var miss = (sum - 1).Abs();

        // The leeway is a sum of doubles, and must not fall just short of a miss that equals it.
        var leeway = Math.Min(MostLeeway, chances.Sum(chance => chance.Leeway) * (1 + 1e-9));
        if (miss > AlwaysRounding && miss.Estimate() > leeway)
        {
            throw ImportErrors.WrongSum(place, from, sum);
        }

        Repairs.AddScaled(place, sum);
        foreach (ref var outcome in CollectionsMarshal.AsSpan(row))
        {
            budget.Check();
            outcome = outcome with { Probability = outcome.Probability / sum };
        }

        return miss.Estimate();
    }
}
