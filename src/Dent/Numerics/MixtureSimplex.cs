namespace Dent.Numerics;

/// <summary>
/// The master program of column generation: the cheapest mixture of columns whose use of each resource stays within its
/// capacity. It is a revised simplex with a row for each resource and a last one that makes the weights sum to 1. Ties
/// in the ratio test are broken lexicographically, which rules out cycling whichever columns are offered.
/// </summary>
internal sealed class MixtureSimplex<T>
    where T : struct, IScalar<T>
{
    /// <summary>Names the basic columns that the caller did not offer: slacks, and the one that uses nothing.</summary>
    public const int NoColumn = -1;

    // Each row holds the basic variable's value, then that row of the basis inverse. An extra row holds the same for
    // the objective: its value, then the duals.
    private T[] tableau = [];
    private T[] entering = [];
    private int[] basis = [];
    private int rows;

    public T Cost => Row(rows)[0];

    /// <summary>
    /// A column improves the mixture exactly when its cost plus the price of what it uses is below this.
    /// </summary>
    public T Threshold => Row(rows)[rows];

    public int BasisSize => rows;

    /// <summary>
    /// Starts from the mixture that uses nothing and costs <paramref name="idleCost"/>. That column does not come back
    /// by itself once it has left, so the caller must offer it like any other.
    /// </summary>
    public void Start(ReadOnlySpan<T> capacities, T idleCost)
    {
        rows = capacities.Length + 1;
        if (basis.Length < rows)
        {
            tableau = new T[checked((rows + 1) * (rows + 1))];
            entering = new T[rows + 1];
            basis = new int[rows];
        }

        tableau.AsSpan(0, (rows + 1) * (rows + 1)).Clear();
        for (var row = 0; row < rows; row++)
        {
            Row(row)[0] = row < capacities.Length ? capacities[row] : T.One;
            Row(row)[row + 1] = T.One;
            basis[row] = NoColumn;
        }

        Row(rows)[0] = Row(rows)[rows] = idleCost;
    }

    public T Price(int resource) => default(T) - Row(rows)[resource + 1];

    /// <summary>The column in a row of the basis, and its weight in the mixture.</summary>
    public Weighted<T> Basic(int row) => new(basis[row], Row(row)[0]);

    /// <summary>If some resource has a negative price, leaves more of it unused and returns true.</summary>
    public bool Relax()
    {
        for (var resource = 0; resource < rows - 1; resource++)
        {
            if (T.Below(default, Row(rows)[resource + 1]))
            {
                for (var row = 0; row <= rows; row++)
                {
                    entering[row] = Row(row)[resource + 1];
                }

                Pivot(NoColumn);
                return true;
            }
        }

        return false;
    }

    /// <summary>Brings in a column whose priced cost is below <see cref="Threshold"/>.</summary>
    public void Enter(int column, ReadOnlySpan<T> usage, T pricedCost)
    {
        for (var row = 0; row < rows; row++)
        {
            var inverse = Row(row)[1..];
            var sum = inverse[^1];
            for (var resource = 0; resource < usage.Length; resource++)
            {
                sum += inverse[resource] * usage[resource];
            }

            entering[row] = sum;
        }

        entering[rows] = Threshold - pricedCost;
        Pivot(column);
    }

    private Span<T> Row(int row) => tableau.AsSpan(row * (rows + 1), rows + 1);

    private void Pivot(int column)
    {
        var leaving = -1;
        for (var row = 0; row < rows; row++)
        {
            if (T.IsSafePivot(entering[row]) && (leaving < 0 || LeavesFirst(row, leaving)))
            {
                leaving = row;
            }
        }

        // The program is bounded, so only rounding can leave no row.
        if (leaving < 0)
        {
            return;
        }

        basis[leaving] = column;
        var pivotRow = Row(leaving);
        foreach (ref var entry in pivotRow)
        {
            entry /= entering[leaving];
        }

        for (var row = 0; row <= rows; row++)
        {
            if (row != leaving && !entering[row].IsZero)
            {
                var target = Row(row);
                for (var i = 0; i < target.Length; i++)
                {
                    target[i] -= entering[row] * pivotRow[i];
                }
            }
        }
    }

    private bool LeavesFirst(int row, int rival)
    {
        for (var i = 0; i <= rows; i++)
        {
            T mine = Row(row)[i] / entering[row], theirs = Row(rival)[i] / entering[rival];
            if (T.Below(mine, theirs) || T.Below(theirs, mine))
            {
                return T.Below(mine, theirs);
            }
        }

        return false;
    }
}
