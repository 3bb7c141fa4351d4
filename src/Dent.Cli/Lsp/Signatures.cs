using Dent.Binding;
using Dent.Binding.Names;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Cli.Lsp;

/// <summary>
/// Says in one line what a symbol is. Values and types are those that the binder worked out, and else as written.
/// </summary>
/// <param name="model">Null to show everything as written, without waiting for the binder.</param>
internal sealed class Signatures(PartialModel? model)
{
    private const int Longest = 300;

    public static Signatures AsWritten { get; } = new(null);

    /// <summary>The word that a declaration starts with.</summary>
    public static string KeywordOf(DeclarationSyntax declaration)
    {
        var text = declaration.Extent.Text;
        return text[..Lexer.LengthOfWord(text)].ToString();
    }

    public string Of(Symbol symbol)
    {
        var signature = symbol switch
        {
            DeclaredSymbol { IsDuplicate: true } duplicate => AsWritten.OfDeclared(duplicate),
            DeclaredSymbol declared => OfDeclared(declared),
            MemberSymbol member => $"{member.Name} : {member.Owner.Name.Text}",
            VariableSymbol variable => OfVariable(variable),
            BuiltInSymbol { Space: Space.Process } attack => $"attack {attack.Name}({attack.Parameters})",
            BuiltInSymbol { Parameters: { } parameters } => $"{symbol.Name}({parameters})",
            _ => symbol.Name,
        };
        return SyntaxErrors.Clipped(signature, Longest);
    }

    /// <summary>The text on one line, without its comments.</summary>
    private static string Written(Location at)
    {
        var lines = SyntaxErrors.Clipped(at.Text, Longest)
            .Split('\r', '\n')
            .Select(line => line.Split("//")[0].Trim());
        return string.Join(' ', lines.Where(line => line != ""));
    }

    private static string? TypeName(DataType? bound, TypeSyntax? written = null)
    {
        if (bound is not (null or ErrorType))
        {
            return bound.Name;
        }

        return written is null ? null : Written(written.Location);
    }

    private static string? ValueName(DataType type, Rational value) =>
        type is ErrorType ? null : type.Format(value);

    private static string After(string separator, string? text) => string.IsNullOrEmpty(text) ? "" : separator + text;

    private static string Family(VariableSyntax? index, Variable? bound) =>
        index is null ? "" : $"[{index.Name.Text}{After(" in ", TypeName(bound?.Type, index.Type))}]";

    private static string Parameters(IReadOnlyList<VariableSyntax> parameters)
    {
        var each = parameters.Select(parameter => parameter.Name.Text + After(": ", Written(parameter.Type.Location)));
        return parameters.Count == 0 ? "" : $"({string.Join(", ", each)})";
    }

    private string OfDeclared(DeclaredSymbol symbol) =>
        $"{KeywordOf(symbol.Declaration)} {symbol.Name}{Details(symbol.Declaration, symbol.Name)}";

    /// <summary>What follows the name.</summary>
    private string Details(DeclarationSyntax declaration, string name)
    {
        var globals = model?.Globals;
        var device = globals?.Devices.GetValueOrDefault(name);
        switch (declaration)
        {
            case ConstantDeclaration constant:
                var known = globals?.Values.GetValueOrDefault(name);
                var value = known is null ? null : ValueName(known.Type, known.Value);
                return After(" = ", value ?? Written(constant.Value.Location));
            case EnumDeclaration members:
                return $" {{ {BindingErrors.List(members.Members.Select(member => member.Text))} }}";
            case TypeDeclaration type:
                return After(" = ", TypeName(globals?.Types.GetValueOrDefault(name), type.Type));
            case DeviceDeclaration written:
                return Family(written.Index, device?.Index) + After(" : ", TypeName(device?.Type, written.Type));
            case DrawDeclaration draw:
                return Family(draw.Index, device?.Index) + After(" : ", TypeName(device?.Type));
            case FunctionDeclaration function:
                var result = globals?.Functions.GetValueOrDefault(name)?.Body.Type;
                return Parameters(function.Parameters) + After(" : ", TypeName(result));
            case ProcessDeclaration process:
                return Parameters(process.Parameters);
            case WatchDeclaration watch:
                return Family(watch.Index, null) + (watch.Kind == WatchKind.Measure ? " : number" : " : bool");
            default:
                var observation = model?.Bound?.Observations.FirstOrDefault(each => each.Name == name);
                return After(" : ", TypeName(observation?.Value.Type));
        }
    }

    private string OfVariable(VariableSymbol variable)
    {
        if (variable.Source is DeclaredSymbol { Declaration: DeviceDeclaration source })
        {
            var device = model?.Globals.Devices.GetValueOrDefault(source.Name.Text);
            return variable.Name + After(" : ", TypeName(device?.Type, source.Type));
        }

        return model?.Globals.Lets?.GetValueOrDefault(variable.DeclaredAt!.Value) switch
        {
            BoundLiteral known => $"let {variable.Name}{After(" = ", ValueName(known.Type, known.Value))}",
            { } value => $"let {variable.Name}{After(" : ", TypeName(value.Type))}",
            null => variable.Name + After(" : ", TypeName(null, variable.Type)),
        };
    }
}
