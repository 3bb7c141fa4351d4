using Dent.Numerics;
using Dent.Text;

namespace Dent.Syntax;

/// <summary>
/// Collects what the parser and binder find. It gives up when full, which bounds the work on a hopeless file.
/// </summary>
internal sealed class DiagnosticBag
{
    public const int Capacity = 50;
    public const int MostRepeatedParts = 5_000_000;

    private readonly List<Diagnostic> errors = [];
    private readonly List<Diagnostic> warnings = [];
    private readonly DigitAllowance digits = new();
    private int repeatedParts;
    private bool hasDroppedErrors;

    /// <summary>Whether to drop further errors instead of giving up, for work that they do not slow down.</summary>
    public bool GoesOnWhenFull { get; set; }

    public IReadOnlyList<Diagnostic> Errors =>
        hasDroppedErrors ? [.. InSourceOrder(errors), SyntaxErrors.TooManyErrors()] : InSourceOrder(errors);

    public IReadOnlyList<Diagnostic> Warnings => InSourceOrder(warnings);

    /// <exception cref="InvalidInputException">There are more errors than <see cref="Capacity"/>.</exception>
    public void Add(Diagnostic diagnostic)
    {
        var list = diagnostic.Severity == Severity.Error ? errors : warnings;
        if (list.Count == Capacity && list == errors)
        {
            hasDroppedErrors = true;
            if (!GoesOnWhenFull)
            {
                throw new InvalidInputException(Errors);
            }
        }

        // A second complaint about one place follows from the first.
        var isEcho = diagnostic.Location is { } at && list.Exists(earlier => earlier.Location == at);
        if (list.Count < Capacity && !isEcho)
        {
            list.Add(diagnostic);
        }
    }

    /// <summary>The exception for an error after which there is no going on, with the errors before it.</summary>
    public InvalidInputException Fatal(Diagnostic error) => new(InSourceOrder([.. errors, error]));

    /// <summary>Counts a number that is written, named or computed.</summary>
    /// <exception cref="InvalidInputException">There have been too many long ones.</exception>
    public void Count(Rational number, Location at)
    {
        if (!digits.Admits(number))
        {
            throw Fatal(SyntaxErrors.TooManyLongNumbers(at));
        }
    }

    /// <summary>
    /// Counts a part of a <c>sum</c> or its like, which is written out once for each value of the index.
    /// </summary>
    /// <exception cref="InvalidInputException">There have been too many.</exception>
    public void CountRepeated(Location at)
    {
        if (++repeatedParts > MostRepeatedParts)
        {
            throw Fatal(SyntaxErrors.TooManyRepetitions(at));
        }
    }

    public void ThrowIfAnyError()
    {
        if (errors.Count > 0)
        {
            throw new InvalidInputException(Errors);
        }
    }

    private static List<Diagnostic> InSourceOrder(List<Diagnostic> diagnostics)
    {
        if (diagnostics.Count < 2)
        {
            return diagnostics;
        }

        var files = diagnostics.GroupBy(each => each.Location?.Source);
        return [.. files.SelectMany(file => file.OrderBy(each => each.Location?.Start))];
    }
}
