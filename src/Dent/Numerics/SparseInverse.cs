using System.Runtime.InteropServices;

namespace Dent.Numerics;

/// <summary>
/// The inverse of a simplex method's basis, as a list of elementary steps: a sparse LU factorisation, and then one step
/// for each column replaced since. The inverse itself would be dense. This holds about as many numbers as the basis
/// does, and a solve reads each of them once.
/// </summary>
/// <remarks>Each column is given a row of its own, and solutions hold the column's unknown at that row.</remarks>
internal sealed class SparseInverse<T>
    where T : struct, IScalar<T>
{
    // A row keeps its claim to be the pivot unless another's entry is this many times larger.
    private const double PivotTolerance = 4;

    private readonly List<Step> steps = [];
    private readonly List<Step> backSubstitution = [];
    private readonly List<Weighted<T>> entries = [];

    // The column being added, in full, and the rows at which it may be other than 0.
    private readonly List<int> touched = [];
    private T[] column = [];
    private bool[] isTouched = [];
    private bool[] isTaken = [];

    /// <summary>Begins a matrix. Call <see cref="TryAddColumn"/> for each row, and then <see cref="Finish"/>.</summary>
    public void Start(int size)
    {
        if (column.Length < size)
        {
            (column, isTouched, isTaken) = (new T[size], new bool[size], new bool[size]);
        }

        isTaken.AsSpan(0, size).Clear();
        steps.Clear();
        backSubstitution.Clear();
        entries.Clear();
    }

    /// <summary>Fails if the column depends on those before it.</summary>
    /// <param name="terms">The column's entries. A row may repeat, and earlier rows are preferred as its own.</param>
    /// <param name="row">The row that the column is given.</param>
    public bool TryAddColumn(ReadOnlySpan<Weighted<T>> terms, out int row)
    {
        foreach (var (index, weight) in terms)
        {
            Touch(index) += weight;
        }

        foreach (var step in CollectionsMarshal.AsSpan(steps))
        {
            if (isTouched[step.Row])
            {
                foreach (var (index, weight) in Entries(step))
                {
                    Touch(index) -= weight * column[step.Row];
                }
            }
        }

        var isIndependent = TryChoosePivot(out row);
        if (isIndependent)
        {
            Eliminate(row);
        }

        foreach (var index in CollectionsMarshal.AsSpan(touched))
        {
            (column[index], isTouched[index]) = (default, false);
        }

        touched.Clear();
        return isIndependent;
    }

    public void Finish()
    {
        for (var i = backSubstitution.Count - 1; i >= 0; i--)
        {
            steps.Add(backSubstitution[i]);
        }
    }

    /// <summary>Replaces the column of a row by another, given as <see cref="Solve"/> leaves it.</summary>
    public void Replace(int row, ReadOnlySpan<T> solved)
    {
        var start = entries.Count;
        for (var index = 0; index < solved.Length; index++)
        {
            if (index != row && !solved[index].IsZero)
            {
                entries.Add(new(index, solved[index]));
            }
        }

        steps.Add(new(row, T.One / solved[row], start, entries.Count - start));
    }

    /// <summary>Turns <c>b</c> into the <c>x</c> of <c>Bx = b</c>.</summary>
    public void Solve(Span<T> vector)
    {
        var all = CollectionsMarshal.AsSpan(entries);
        foreach (ref readonly var step in CollectionsMarshal.AsSpan(steps))
        {
            if (!vector[step.Row].IsZero)
            {
                var value = vector[step.Row] *= step.Scale;
                foreach (ref readonly var entry in all.Slice(step.Start, step.Count))
                {
                    vector[entry.Index] -= entry.Weight * value;
                }
            }
        }
    }

    /// <summary>Turns <c>c</c> into the <c>y</c> of <c>yB = c</c>.</summary>
    public void SolveTransposed(Span<T> vector)
    {
        var all = CollectionsMarshal.AsSpan(entries);
        var inOrder = CollectionsMarshal.AsSpan(steps);
        for (var i = inOrder.Length - 1; i >= 0; i--)
        {
            ref readonly var step = ref inOrder[i];
            var value = vector[step.Row];
            foreach (ref readonly var entry in all.Slice(step.Start, step.Count))
            {
                value -= entry.Weight * vector[entry.Index];
            }

            vector[step.Row] = value * step.Scale;
        }
    }

    private ReadOnlySpan<Weighted<T>> Entries(Step step) =>
        CollectionsMarshal.AsSpan(entries).Slice(step.Start, step.Count);

    private ref T Touch(int row)
    {
        if (!isTouched[row])
        {
            isTouched[row] = true;
            touched.Add(row);
        }

        return ref column[row];
    }

    private bool TryChoosePivot(out int pivot)
    {
        pivot = 0;
        var largest = 0.0;
        foreach (var row in CollectionsMarshal.AsSpan(touched))
        {
            if (isTaken[row] || column[row].IsZero)
            {
                continue;
            }

            if (T.IsExact)
            {
                pivot = row;
                return true;
            }

            var size = Math.Abs(T.Estimate(column[row]));
            if (size > PivotTolerance * largest)
            {
                (pivot, largest) = (row, size);
            }
        }

        return largest > 0;
    }

    /// <summary>Splits the column: its entries in rows that are taken go to U, and the others to L.</summary>
    private void Eliminate(int pivot)
    {
        var scale = T.One / column[pivot];
        var start = entries.Count;
        foreach (var row in CollectionsMarshal.AsSpan(touched))
        {
            if (isTaken[row] && !column[row].IsZero)
            {
                entries.Add(new(row, column[row]));
            }
        }

        if (entries.Count > start || !(scale - T.One).IsZero)
        {
            backSubstitution.Add(new(pivot, scale, start, entries.Count - start));
        }

        isTaken[pivot] = true;
        start = entries.Count;
        foreach (var row in CollectionsMarshal.AsSpan(touched))
        {
            if (!isTaken[row] && !column[row].IsZero)
            {
                entries.Add(new(row, column[row] * scale));
            }
        }

        if (entries.Count > start)
        {
            steps.Add(new(pivot, T.One, start, entries.Count - start));
        }
    }

    /// <summary>Scales a vector's value at a row, and subtracts multiples of the result at some other rows.</summary>
    private readonly record struct Step(int Row, T Scale, int Start, int Count);
}
