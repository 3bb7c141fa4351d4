using Dent.Binding;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>Turns the <c>NAME=VALUES</c> of <c>--over</c> into an axis.</summary>
internal static class AxisBinder
{
    public static Name Locate(string name, string values) =>
        new(name, new Location(new SourceText("--over", $"{name}={values}"), 0, name.Length));

    /// <summary>An axis without its model, where any name stands for itself.</summary>
    /// <exception cref="InvalidInputException">The values have errors.</exception>
    public static SweepAxis BindAlone(string name, string values, Action<Diagnostic>? warn = null)
    {
        var words = SweepIdentity.Words(values, TokenKind.Name).Distinct().ToList();
        var model = Model.Parse(words.Count == 0 ? "" : $"enum Names {{ {string.Join(", ", words)} }}");
        return Bind(Locate(name, values), model, sort: null, attack: null, warn);
    }

    /// <param name="name">From <see cref="Locate"/>.</param>
    /// <param name="model">What the values may name. It leaves the swept names open.</param>
    /// <param name="sort">The type of the constant that is swept, or null for a free name.</param>
    /// <param name="attack">The text of <c>--attack</c>, for advice.</param>
    /// <param name="warn">Gets each warning at once, since it may explain an error that follows.</param>
    /// <exception cref="InvalidInputException">The values have errors.</exception>
    public static SweepAxis Bind(Name name, Model model, DataType? sort, string? attack, Action<Diagnostic>? warn)
    {
        var advice = new AxisAdvice(name, model);
        try
        {
            return Evaluate(name, model, sort, WarnOfSubtraction);
        }
        catch (InvalidInputException refusal)
        {
            var better = advice.OnForever(attack) ?? advice.OnForeignForm();
            throw better is null ? refusal : new InvalidInputException(better);
        }

        void WarnOfSubtraction(ExpressionSyntax item)
        {
            if (advice.OnSubtraction(item) is { } warning)
            {
                warn?.Invoke(warning);
            }
        }
    }

    private static SweepAxis Evaluate(Name name, Model model, DataType? sort, Action<ExpressionSyntax> onSingleValue)
    {
        var diagnostics = new DiagnosticBag();
        var items = Parser.ParseValues(name.Location.Source, name.Location.End + 1, diagnostics);
        diagnostics.ThrowIfAnyError();

        var scope = model.NewFlagScope(diagnostics);
        var binder = new ExpressionBinder(scope, Access.Constants);
        List<string> values = [];
        HashSet<string> seen = [];
        foreach (var (first, written) in items!)
        {
            if (written is null)
            {
                onSingleValue(first);
            }

            var at = written?.Location ?? first.Location;
            var literal = binder.Evaluate(binder.Bind(first));
            var range = written is null ? null : new TypeBinder(scope).BindFinite(written);
            diagnostics.ThrowIfAnyError();
            if (literal.Type is ErrorType || range is ErrorType)
            {
                throw new InvalidInputException(SweepErrors.DependentValue(at));
            }

            if (!Expressions.SameSort(literal.Type, sort ??= literal.Type))
            {
                throw new InvalidInputException(BindingErrors.Mismatch(literal with { Location = at }, sort));
            }

            string Spelt() =>
                literal.Type is EnumType members ? members.Format(literal.Value) : SweepAxis.Spell(literal.Value);
            var part = range is RangeType numbers ? new SweepAxis(name.Text, numbers) : new(name.Text, [Spelt()]);
            if (items.Count == 1)
            {
                return part;
            }

            if (values.Count + part.Count > SweepGrid.MaxPoints)
            {
                throw new InvalidInputException(BindingErrors.TooManyValues(at));
            }

            foreach (var value in part.Values)
            {
                if (!seen.Add(value))
                {
                    throw new InvalidInputException(SweepErrors.RepeatedValue(at, value));
                }

                values.Add(value);
            }
        }

        return new SweepAxis(name.Text, values);
    }
}
