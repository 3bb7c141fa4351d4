using Dent.Binding.Library;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>
/// The process that a flag such as <c>--system</c> stands for, as the body of a definition without parameters.
/// </summary>
internal sealed record ProcessExpression(string Text, ProcessDefinition Definition)
{
    /// <exception cref="InvalidInputException">The text has errors, or is a system that is not honest.</exception>
    public static ProcessExpression Bind(SourceText source, ProcessKind kind, Globals globals)
    {
        var diagnostics = new DiagnosticBag();
        var definition = new ProcessDefinition(source.Text, kind, new Location(source, 0, source.Text.Length));
        if (Parser.ParseProcess(source, diagnostics) is { } syntax)
        {
            var scope = new Scope(globals, diagnostics) { IsFlag = true };
            new ProcessBinder(scope, new LibraryBinder()).BindBody(definition, syntax);
        }

        if (kind == ProcessKind.System)
        {
            new HonestyCheck(diagnostics).Check(definition);
        }

        diagnostics.ThrowIfAnyError();
        return new ProcessExpression(source.Text, definition);
    }
}
