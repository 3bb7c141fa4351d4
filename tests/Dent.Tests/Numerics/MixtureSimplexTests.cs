using Dent.Numerics;
using Dent.Tests.Reference;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class MixtureSimplexTests
{
    private readonly MixtureSimplex<Rational> simplex = new();

    [Fact]
    public void WithoutColumnsItIdles()
    {
        Assert.Equal(7, Minimise([OneHalf], idleCost: 7, []));
        Assert.Equal(0, simplex.Price(0));
    }

    [Fact]
    public void WithoutResourcesItTakesTheCheapestColumn() =>
        Assert.Equal(2, Minimise([], idleCost: 7, [new(5, []), new(2, []), new(3, [])]));

    [Fact]
    public void AScarceResourceIsPricedAtWhatItSaves()
    {
        Assert.Equal(4, Minimise([OneHalf], idleCost: 7, [new(1, [1])]));
        Assert.Equal(6, simplex.Price(0));
    }

    [Fact]
    public void AResourceOf0KeepsItsColumnsOut() => Assert.Equal(7, Minimise([0], idleCost: 7, [new(1, [1])]));

    [Fact]
    public void AResourceIsLeftUnusedOnceABetterColumnNeedsLessOfIt()
    {
        Assert.Equal(0, Minimise([OneHalf], idleCost: 7, [new(1, [1]), new(0, [0])]));
        Assert.Equal(0, simplex.Price(0));
    }

    [Fact]
    public void ItFindsTheOptimumOfTheTextbookSimplex() => ForDice(300, dice =>
    {
        var resources = dice.Between(1, 5);
        Rational Any() => new(dice.Between(0, 4), 4);
        Rational[] Amounts() => [.. Enumerable.Range(0, resources).Select(_ => Any())];
        var capacities = Amounts();
        Column[] columns = [.. Enumerable.Range(0, dice.Between(1, 10)).Select(_ => new Column(Any(), Amounts()))];

        // The simplex relies on its caller to offer the idle column again.
        columns = [.. columns, new Column(1, new Rational[resources])];
        var program = new LinearProgram();
        var rows = Array.ConvertAll(capacities, program.AddRow);
        var weights = program.AddRow(1);
        foreach (var (cost, usage) in columns)
        {
            program.AddVariable(1 - cost, [.. rows.Zip(usage), (weights, 1)]);
        }

        var least = Minimise(capacities, idleCost: 1, columns);
        Assert.Equal(1 - program.Maximum(), least);

        var basis = Enumerable.Range(0, simplex.BasisSize).Select(simplex.Basic).ToList();
        var mixture = basis.FindAll(each => each.Index != MixtureSimplex<Rational>.NoColumn);
        Assert.All(basis, each => Assert.True(each.Weight >= 0));
        Assert.Equal(least, 1 - mixture.Select(each => each.Weight * (1 - columns[each.Index].Cost)).Total());
        foreach (var (resource, capacity) in capacities.Index())
        {
            Assert.True(mixture.Select(each => each.Weight * columns[each.Index].Usage[resource]).Total() <= capacity);
        }
    });

    /// <summary>Offers the first column that improves the mixture, until none does.</summary>
    private Rational Minimise(Rational[] capacities, Rational idleCost, Column[] columns)
    {
        Rational Priced(Column column) =>
            column.Cost + column.Usage.Select((amount, resource) => amount * simplex.Price(resource)).Total();

        simplex.Start(capacities, idleCost);
        for (var pivots = 0; pivots < 1000; pivots++)
        {
            if (simplex.Relax())
            {
                continue;
            }

            var entering = Array.FindIndex(columns, column => Priced(column) < simplex.Threshold);
            if (entering < 0)
            {
                return simplex.Cost;
            }

            simplex.Enter(entering, columns[entering].Usage, Priced(columns[entering]));
        }

        throw new InvalidOperationException("The simplex cycles.");
    }

    private sealed record Column(Rational Cost, Rational[] Usage);
}
