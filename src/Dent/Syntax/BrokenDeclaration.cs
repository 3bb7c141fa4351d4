using Dent.Text;

namespace Dent.Syntax;

/// <summary>A name among the tokens that the parser skipped.</summary>
/// <param name="Name">The name.</param>
/// <param name="IsNewVariable">Whether it follows <c>?</c>, <c>let</c> or <c>par</c>.</param>
internal sealed record SkippedName(Name Name, bool IsNewVariable);

/// <summary>A declaration with a syntax error, up to where parsing resumed.</summary>
/// <param name="Kept">Its tree up to the error, with stand-ins for the rest. Null if its name is not known.</param>
/// <param name="LastRead">The last token before the error. It may be the mistake itself, such as <c>iff</c>.</param>
/// <param name="Skipped">The names that are not in the tree.</param>
internal sealed record BrokenDeclaration(DeclarationSyntax? Kept, Location LastRead, IReadOnlyList<SkippedName> Skipped)
{
    /// <summary>All names that these declarations may have been meant to declare. None of them is unknown.</summary>
    public static HashSet<string> NamesIn(IEnumerable<BrokenDeclaration> declarations)
    {
        HashSet<string> names = [];
        foreach (var (kept, lastRead, skipped) in declarations)
        {
            names.Add(lastRead.Text.ToString());
            names.UnionWith(skipped.Select(each => each.Name.Text));
            if (kept?.DeclaredName is { } declared)
            {
                names.Add(declared.Text);
            }

            if (kept is EnumDeclaration { Members: var members })
            {
                names.UnionWith(members.Select(member => member.Text));
            }
        }

        return names;
    }
}
