using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>Works out constants, with the values that flags give them, and named types.</summary>
internal sealed class ConstantBinder(Scope scope, IReadOnlyList<Setting> settings, DefinitionOrder order)
{
    private readonly OrderedDictionary<string, ConstantDeclaration> constants = [];
    private readonly ILookup<string, Setting> settingsByName = settings.ToLookup(setting => setting.Name.Text);
    private readonly ExpressionBinder values = new(scope, Access.Constants);
    private readonly Mentions mentions = new(scope.Globals);

    public void Add(ConstantDeclaration declaration)
    {
        var name = declaration.Name;
        var value = settingsByName[name.Text].LastOrDefault() is { } setting ? setting.Value : declaration.Value;
        constants[name.Text] = declaration;
        order.Add(name, [Use.Constant], mentions.OfConstant(value), Bind);

        void Bind() => scope.Globals.Values[name.Text] = Evaluate(name, value);
    }

    public void Add(TypeDeclaration declaration)
    {
        var (name, type) = declaration;
        order.Add(name, [Use.Type], mentions.OfConstant(type), Bind);

        void Bind() => scope.Globals.Types[name.Text] = new TypeBinder(scope).BindStored(type);
    }

    /// <summary>
    /// Once all are bound: checks the flags, and returns the declared constants in the order of the source.
    /// </summary>
    public List<Constant> Finish()
    {
        foreach (var setting in settings)
        {
            Check(setting);
        }

        return [.. constants.Keys.Select(name => scope.Globals.Values[name])];
    }

    private Constant Evaluate(Name name, ExpressionSyntax? syntax)
    {
        var literal = syntax is null ? Expressions.Error(name.Location) : values.Evaluate(values.Bind(syntax));
        return new Constant(name.Text, literal.Type, literal.Value, name.Location);
    }

    private void Check(Setting setting)
    {
        var (name, globals) = (setting.Name, scope.Globals);
        if (constants.TryGetValue(name.Text, out var declaration))
        {
            // The file's own value says which sort the file expects. After a wrong one, other errors are likely its
            // echoes.
            var (declared, set) = (values.Bind(declaration.Value), globals.Values[name.Text]);
            if (!Expressions.SameSort(set.Type, declared.Type))
            {
                var given = new BoundLiteral(set.Value, set.Type, setting.Value!.Location);
                throw new InvalidInputException(BindingErrors.Mismatch(given, declared.Type));
            }
        }
        else if (setting.MayBeUndeclared
            && !globals.Values.ContainsKey(name.Text)
            && !globals.Devices.ContainsKey(name.Text))
        {
            globals.FlagValues[name.Text] = Evaluate(name, setting.Value);
        }
        else
        {
            var choices = constants.Count == 0
                ? "The model declares no constants."
                : $"The model's constants are {BindingErrors.List(constants.Keys)}.";
            scope.ReportMissing(name, "constant", [], Spelling.DidYouMean(name.Text, constants.Keys) ?? choices);
        }
    }
}
