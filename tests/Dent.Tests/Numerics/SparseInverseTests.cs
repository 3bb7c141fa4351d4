using Dent.Numerics;
using Dent.Tests.Generators;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class SparseInverseTests
{
    private readonly SparseInverse<Rational> inverse = new();

    [Fact]
    public void BeforeAnyColumnItIsTheIdentity()
    {
        inverse.Start(2);
        inverse.Finish();
        Rational[] vector = [3, 4];
        inverse.Solve(vector);
        Assert.Equal([3, 4], vector);
    }

    [Fact]
    public void ItSolvesASmallSystemBothWays()
    {
        Assert.Equal([0, 1], Factorise([[2, 1], [3, 4]]));
        Rational[] right = [8, 9], left = [4, 11];
        inverse.Solve(right);
        inverse.SolveTransposed(left);
        Assert.Equal([1, 2], right);
        Assert.Equal([1, 2], left);
    }

    [Fact]
    public void ADependentColumnIsRefusedAndLeavesNoTrace()
    {
        inverse.Start(2);
        Assert.True(inverse.TryAddColumn([new(0, 1), new(1, 2)], out _));
        Assert.False(inverse.TryAddColumn([new(0, 3), new(1, 6)], out _));
        Assert.False(inverse.TryAddColumn([new(1, 5), new(1, -5)], out _));
        Assert.False(inverse.TryAddColumn([], out _));
        Assert.True(inverse.TryAddColumn([new(1, 1), new(1, 1)], out _));
        inverse.Finish();

        Rational[] vector = [1, 8];
        inverse.Solve(vector);
        Assert.Equal([1, 3], vector);
    }

    [Fact]
    public void DoublesDoNotPivotOnATinyEntry()
    {
        var rounded = new SparseInverse<Approximate>();
        rounded.Start(2);
        Assert.True(rounded.TryAddColumn([new(0, new(1e-20)), new(1, new(1))], out var first));
        Assert.True(rounded.TryAddColumn([new(0, new(1)), new(1, new(1))], out var second));
        rounded.Finish();

        Approximate[] vector = [new(1), new(3)];
        rounded.Solve(vector);
        Assert.Equal(2, vector[first].Value, 1e-15);
        Assert.Equal(1, vector[second].Value, 1e-15);
    }

    [Fact]
    public void ItUndoesARandomMatrixAlsoAfterColumnsAreReplaced() => ForDice(150, dice =>
    {
        var size = dice.Between(1, 8);
        var columns = RegularColumns(dice, size);
        var columnOfRow = new Rational[size][];
        foreach (var (row, column) in Factorise(columns).Zip(columns))
        {
            columnOfRow[row] = column;
        }

        for (var round = 0; round < 4; round++)
        {
            var given = Sparse(dice, size);
            Rational[] solved = [.. given], transposed = [.. given];
            inverse.Solve(solved);
            inverse.SolveTransposed(transposed);
            for (var i = 0; i < size; i++)
            {
                Assert.Equal(given[i], columnOfRow.Zip(solved, (column, value) => column[i] * value).Total());
                Assert.Equal(given[i], columnOfRow[i].Zip(transposed, (entry, value) => entry * value).Total());
            }

            var replaced = dice.Between(0, size - 1);
            if (!solved[replaced].IsZero)
            {
                inverse.Replace(replaced, solved);
                columnOfRow[replaced] = given;
            }
        }
    });

    [Fact]
    public void AnotherMatrixCanFollowTheFirst()
    {
        Factorise([[1, 5], [7, 2]]);
        Assert.Equal([0, 1], Factorise([[2, 1], [3, 4]]));
        Rational[] right = [8, 9];
        inverse.Solve(right);
        Assert.Equal([1, 2], right);
    }

    private static Rational[] Sparse(Dice dice, int size) =>
        [.. Enumerable.Range(0, size).Select(_ => (Rational)(dice.Percent(50) ? 0 : dice.Between(-3, 3)))];

    /// <summary>Each column has one entry that outweighs its others, in a row of its own.</summary>
    private static Rational[][] RegularColumns(Dice dice, int size) =>
        Array.ConvertAll(dice.Distinct(size, 0, size - 1), heavy =>
        {
            var column = Sparse(dice, size);
            column[heavy] = 4 * size;
            return column;
        });

    /// <summary>Returns the row that each column is given.</summary>
    private List<int> Factorise(Rational[][] columns)
    {
        List<int> rows = [];
        inverse.Start(columns.Length);
        foreach (var column in columns)
        {
            var terms = column.Select((entry, i) => new Weighted<Rational>(i, entry));
            Assert.True(inverse.TryAddColumn([.. terms.Where(term => !term.Weight.IsZero)], out var row));
            rows.Add(row);
        }

        inverse.Finish();
        return rows;
    }
}
