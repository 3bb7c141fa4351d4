using Dent.Binding.Library;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>The names visible at one point of one declaration or flag.</summary>
internal sealed class Scope(Globals globals, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, Variable> variables = [];
    private readonly List<(string Name, Variable? Hidden)> declared = [];

    public Globals Globals { get; } = globals;

    public DiagnosticBag Diagnostics { get; } = diagnostics;

    public bool IsFlag { get; init; }

    /// <summary>Set only inside the attack library, whose private features it unlocks.</summary>
    public LibraryTarget? Target { get; init; }

    public int VariableCount { get; private set; }

    /// <summary>A point to come back to with <see cref="Forget"/>.</summary>
    public int Mark => declared.Count;

    public IEnumerable<string> ValueNames =>
        variables.Keys.Concat(Globals.Values.Keys).Concat(IsFlag ? Globals.FlagValues.Keys : []);

    public Variable Declare(string name, DataType type)
    {
        declared.Add((name, FindVariable(name)));
        return variables[name] = new Variable(name, type, VariableCount++);
    }

    /// <summary>Declares the index of a family, if there is one.</summary>
    public Variable? DeclareIndex(VariableSyntax? index) =>
        index is null ? null : Declare(index.Name.Text, new TypeBinder(this).BindFinite(index.Type));

    /// <summary>A constant is evaluated alone, so its variable takes none of the declaration's positions.</summary>
    public Variable DeclareInConstant(string name, DataType type)
    {
        declared.Add((name, FindVariable(name)));
        return variables[name] = new Variable(name, type, Position: declared.Count);
    }

    /// <summary>Declares a name whose value is known already.</summary>
    public void Define(string name, DataType type, Rational value)
    {
        declared.Add((name, FindVariable(name)));
        variables[name] = new Variable(name, type, Position: -1) { Known = value };
    }

    public void Forget(int mark)
    {
        while (declared.Count > mark)
        {
            var (name, hidden) = declared[^1];
            declared.RemoveAt(declared.Count - 1);
            if (hidden is null)
            {
                variables.Remove(name);
            }
            else
            {
                variables[name] = hidden;
            }
        }
    }

    public Variable? FindVariable(string name) => variables.GetValueOrDefault(name);

    public Constant? FindValue(string name) =>
        Globals.Values.GetValueOrDefault(name) ?? (IsFlag ? Globals.FlagValues.GetValueOrDefault(name) : null);

    /// <summary>Reports a name that is not <paramref name="wanted"/>, saying what it is or what was meant.</summary>
    public void ReportMissing(Name name, string wanted, IEnumerable<string> candidates, string? help = null)
    {
        if (Globals.SkippedNames.Contains(name.Text))
        {
            return;
        }

        var actual = variables.ContainsKey(name.Text) ? "a variable" : Globals.Describe(name.Text);
        help ??= Spelling.DidYouMean(name.Text, candidates);
        Diagnostics.Add(actual is null
            ? BindingErrors.Unknown(name, wanted, help)
            : BindingErrors.WrongKind(name, actual, $"a {wanted}", help));
    }
}
