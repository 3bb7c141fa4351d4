using Dent.Syntax;

namespace Dent.Binding.Library;

/// <summary>
/// Copies the library's definitions for one call, so that devices need never be values and a fault can be laid to the
/// call. A copy's parameters are the family's index, those written after the device, and for an attack its length.
/// </summary>
internal sealed class LibraryCopier(LibraryUse use)
{
    /// <summary>
    /// Passing this as a Positive is what checks, even at run time, that the attack does not end before it starts.
    /// </summary>
    public const string Length = "n - m + 1";

    private readonly Dictionary<string, ProcessDefinition> copies = [];
    private readonly DiagnosticBag diagnostics = new();

    public LibraryUse Use => use;

    public static string TypeOf(VariableSyntax parameter) => ((NamedTypeSyntax)parameter.Type).Name.Text;

    public List<Variable> ParametersOf(ProcessDeclaration declaration) => Declare(declaration, NewScope());

    public ProcessDefinition Copy(ProcessDeclaration declaration)
    {
        if (!copies.TryGetValue(declaration.Name.Text, out var copy))
        {
            var scope = NewScope();
            copies[declaration.Name.Text] = copy = new(use.Attack, ProcessKind.Attack, declaration.Name.Location)
            {
                Parameters = Declare(declaration, scope),
                Use = use,
            };
            new ProcessBinder(scope, new LibraryBinder()).BindBody(copy, declaration.Body);
            diagnostics.ThrowIfAnyError();
        }

        return copy;
    }

    private Scope NewScope()
    {
        var target = new LibraryTarget(this, use.Device);
        return new(target.CreateGlobals(), diagnostics) { Target = target };
    }

    private List<Variable> Declare(ProcessDeclaration declaration, Scope scope)
    {
        List<Variable> parameters = [];
        if (use.Device.Index is { } index)
        {
            // The brackets keep it apart from every name that the library can write.
            parameters.Add(scope.Target!.Index = scope.Declare($"{use.Device.Name}[{index.Name}]", index.Type));
        }

        foreach (var parameter in declaration.Parameters.Skip(1))
        {
            parameters.Add(scope.Declare(parameter.Name.Text, new TypeBinder(scope).Bind(parameter.Type)));
            if (TypeOf(parameter) == "Last")
            {
                parameters.Add(scope.Declare(Length, PositiveType.Instance));
            }
        }

        return parameters;
    }
}
