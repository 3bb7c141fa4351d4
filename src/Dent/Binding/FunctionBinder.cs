using Dent.Syntax;

namespace Dent.Binding;

/// <summary>Binds the declarations whose sort follows from their bodies: functions and draws.</summary>
internal sealed class FunctionBinder(Globals globals, DiagnosticBag diagnostics)
{
    /// <summary>Declares the parameters of a function or a process.</summary>
    public static List<Variable> BindParameters(IReadOnlyList<VariableSyntax> written, Scope scope)
    {
        List<Variable> parameters = [];
        foreach (var (name, type) in written)
        {
            if (scope.FindVariable(name.Text) is { } earlier)
            {
                scope.Diagnostics.Add(BindingErrors.Duplicate(name, written[earlier.Position].Name.Location));
            }

            parameters.Add(scope.Declare(name.Text, new TypeBinder(scope).Bind(type)));
        }

        return parameters;
    }

    /// <summary>The function, or null after an error that leaves nothing to call.</summary>
    public Function? Bind(FunctionDeclaration syntax)
    {
        var scope = new Scope(globals, diagnostics);
        var parameters = BindParameters(syntax.Parameters, scope);
        var binder = new ExpressionBinder(scope, Access.OfFunction);
        var function = new Function(syntax.Name.Text, parameters, binder.Bind(syntax.Body), binder.Demands);
        if (function.Depth > Parser.MaxNesting)
        {
            diagnostics.Add(BindingErrors.CallsTooDeep(syntax.Name));
            return null;
        }

        return function;
    }

    public void Bind(Device draw, DrawDeclaration syntax)
    {
        var scope = new Scope(globals, diagnostics);
        draw.Index = scope.DeclareIndex(syntax.Index);
        draw.Value = new ExpressionBinder(scope, Access.OfNext).Bind(syntax.Value);
        draw.Type = Expressions.SortOf(draw.Value.Type);
    }
}
