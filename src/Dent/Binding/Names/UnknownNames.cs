using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding.Names;

/// <summary>
/// Reports the names in broken declarations that nothing declares. Their types are not checked, because half an
/// expression often has another type than the whole would.
/// </summary>
internal static class UnknownNames
{
    public static void Report(ModelSyntax syntax, IReadOnlySet<string> skippedNames, DiagnosticBag diagnostics)
    {
        if (syntax.Broken.Count == 0)
        {
            return;
        }

        var names = NameResolver.ResolveBroken(syntax);
        foreach (var (name, role, symbol, (_, variables)) in names.Occurrences)
        {
            if (symbol is null && !skippedNames.Contains(name.Text))
            {
                var fitting = names.Symbols.Fitting(role).Select(each => each.Name);
                var candidates = role == NameRole.Value ? fitting.Concat(variables.Keys) : fitting;
                diagnostics.Add(BindingErrors.Unknown(name, Wanted(role), Spelling.DidYouMean(name.Text, candidates)));
            }
        }
    }

    private static string Wanted(NameRole role) =>
        role == NameRole.Device ? "channel, sensor or actuator" : role.ToString().ToLowerInvariant();
}
