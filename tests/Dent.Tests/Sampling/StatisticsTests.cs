using Dent.Numerics;
using Dent.Sampling.Running;
using Dent.Sampling.Tallying;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Sampling;

public class StatisticsTests
{
    private static readonly Rational Usual = new(95, 100);

    /// <summary>The ends come from summing binomial terms, and for the last row from the normal distribution.</summary>
    [Theory]
    [InlineData(0, 1, 0, 0.975)]
    [InlineData(0, 1000, 0, 0.0036820839)]
    [InlineData(1, 10, 0.00252857854, 0.445016117)]
    [InlineData(426, 1000, 0.395108053, 0.457328863)]
    [InlineData(3, 2000000000, 3.09336062e-10, 4.38363653e-09)]
    [InlineData(42600, 100000, 0.422932336, 0.429071957)]
    [InlineData(1000, 1000, 0.996317916, 1)]
    [InlineData(500000000, 1000000000, 0.49996901, 0.50003099)]
    public void AChanceHasClopperAndPearsonsInterval(int seen, int runs, double low, double high)
    {
        var estimate = new Confidence(Usual, runs).OfChance(seen);
        Assert.Equal(low, estimate.Low, tolerance: 1e-5 * low);
        Assert.Equal(high, estimate.High, tolerance: 1e-5 * high);
    }

    [Theory]
    [InlineData(2, 12.706204736)]
    [InlineData(10, 2.262157163)]
    [InlineData(100_000, 1.959987708)]
    public void AMeanHasStudentsInterval(int runs, double factor)
    {
        var values = new Moments();
        Enumerable.Range(0, runs).ToList().ForEach(run => values.Add(run % 2 == 0 ? 9 : 11));
        var estimate = new Confidence(Usual, runs).OfMean(values, least: 10, most: 10);
        Assert.Equal(10 + (factor / Math.Sqrt(runs - 1)), estimate.High, tolerance: 1e-7);
    }

    [Fact]
    public void AMeanAllowsForRunsThatWereNeverSeen()
    {
        var values = new Moments();
        Enumerable.Range(0, 1000).ToList().ForEach(_ => values.Add(101));
        var estimate = new Confidence(Usual, 1000).OfMean(values, least: 1, most: 101);
        Assert.Equal(101 - (100 * (1 - Math.Pow(0.025, 0.001))), estimate.Low, tolerance: 1e-6);
        Assert.Equal(101, estimate.High);
    }

    [Fact]
    public void QuantilesAreWithinTheirResolutionOfSorting() => ForSeeds(300, seed => new Random(seed), _ => "", random =>
    {
        var (center, spread) = (Math.Pow(10, random.Next(-9, 9)) * random.Next(-1, 2), Math.Pow(10, random.Next(-18, 300)));
        var isCoarse = random.Next(3) == 0;
        double[] values = [.. Enumerable.Range(0, random.Next(1, 400)).Select(_ => center + (spread * (isCoarse ? random.Next(-9, 9) : random.NextDouble())))];
        var histogram = new Histogram();
        Array.ForEach(values, histogram.Add);
        Array.Sort(values);

        var found = histogram.Summary();
        foreach (var (percent, quantile) in new[] { (5, found.Low), (50, found.Median), (95, found.High) })
        {
            var sorted = values[(int)Math.Ceiling(values.Length * percent / 100m) - 1];
            Assert.InRange(quantile, Math.BitDecrement(sorted - found.Resolution), Math.BitIncrement(sorted + found.Resolution));
        }

        var lastDigits = 1e-14 * Math.Abs(center);
        Assert.InRange(found.Resolution, 0, lastDigits + (isCoarse ? 0 : (values[^1] - values[0]) / 120));
    });

    /// <summary>The points lie in the middle, in the wedges of several layers, and in the tail.</summary>
    [Fact]
    public void NormalValuesFollowTheBell()
    {
        const int Draws = 3_000_000;
        var random = new RandomSource(ports: 1);
        random.BeginRun(seed: 1, run: 0);
        double[] points = [-4, -3.5, -2.5, -1, -0.2, 0, 0.1, 0.7, 1.6, 3, 3.44, 3.9];
        var below = new int[points.Length];
        for (var slot = 1; slot <= Draws; slot++)
        {
            random.BeginSlot(slot);
            random.BeginReading(port: 0);
            var value = random.Normal();
            for (var i = points.Length - 1; i >= 0 && value < points[i]; i--)
            {
                below[i]++;
            }
        }

        var confidence = new Confidence(new Rational(9999, 10000), Draws);
        Assert.All(points.Zip(below), point =>
            Estimates.AssertCovers(MathNet.Numerics.Distributions.Normal.CDF(0, 1, point.First), confidence.OfChance(point.Second)));
    }

    [Fact]
    public void NeighbouringStreamsAreUnrelated()
    {
        const int Runs = 200_000;
        var random = new RandomSource(ports: 2);
        var (agreements, first) = (new int[6], 0);
        for (var run = 0; run < Runs; run++)
        {
            int Coin(int slot, int port)
            {
                random.BeginSlot(slot);
                random.BeginReading(port);
                return random.Below(2);
            }

            random.BeginRun(seed: 0, run);
            var lastRuns = first;
            first = Coin(1, 0);
            random.BeginChoices();
            var (sameStream, choice) = (random.Below(2), random.Choose(2));
            random.BeginReading(0);
            int[] others = [lastRuns, sameStream, choice, random.Below(2), Coin(1, 1), Coin(2, 0)];
            others.Index().ToList().ForEach(other => agreements[other.Index] += other.Item == first ? 1 : 0);
        }

        Assert.All(agreements, count => Estimates.AssertCovers(0.5, new Confidence(new Rational(9999, 10000), Runs).OfChance(count)));
    }
}
