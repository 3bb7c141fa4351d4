using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>A <c>NAME=EXPR</c> from the command line. The value is null if it has a syntax error.</summary>
internal sealed record Setting(Name Name, ExpressionSyntax? Value, bool MayBeUndeclared)
{
    public static Setting Parse(string flag, string name, string value, bool mayBeUndeclared, DiagnosticBag diagnostics)
    {
        var source = new SourceText(flag, $"{name}={value}");
        var expression = Parser.ParseExpression(source, name.Length + 1, diagnostics);
        return new Setting(new Name(name, new Location(source, 0, name.Length)), expression, mayBeUndeclared);
    }
}
