using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding.Library;

/// <summary>An attack that ships with Dent, as <c>dent check</c> lists it.</summary>
internal sealed record LibraryAttack(string Name, string Signature, string Summary);

/// <summary>The definitions in <c>attacks.dent</c>, parsed when one is first wanted.</summary>
internal static class AttackLibrary
{
    /// <summary>The last slot of an attack that never ends.</summary>
    public const string Forever = "inf";

    private const string SourceName = "<attack library>";

    private static readonly Lazy<List<ProcessDeclaration>> Declarations = new(Parse);

    public static IReadOnlyList<LibraryAttack> Attacks => [.. Declarations.Value.Where(IsPublic).Select(Describe)];

    /// <summary>Whether a place is in the library, and so in no file of the user's.</summary>
    public static bool Holds(Location location) =>
        Declarations.IsValueCreated && location.Source == Declarations.Value[0].Name.Location.Source;

    public static ProcessDeclaration? Find(string name, bool includeHelpers) =>
        Declarations.Value.Find(each => each.Name.Text == name && (includeHelpers || IsPublic(each)));

    public static string Signature(Name name, IEnumerable<VariableSyntax> parameters) =>
        $"{name.Text}({string.Join(", ", parameters.Select(parameter => parameter.Name.Text))})";

    private static bool IsPublic(ProcessDeclaration declaration) => declaration.Keyword == TokenKind.Attack;

    private static LibraryAttack Describe(ProcessDeclaration attack) =>
        new(attack.Name.Text, Signature(attack.Name, attack.Parameters), Summary(attack));

    private static string Summary(ProcessDeclaration attack)
    {
        var at = attack.Name.Location;
        return at.Source.Line(at.Line - 1).TrimStart("/ ").ToString();
    }

    private static List<ProcessDeclaration> Parse()
    {
        // This is done once for all analyses, so no deadline of one may spoil it.
        using var uninterrupted = Deadline.None.Enforce();
        using var stream = typeof(AttackLibrary).Assembly.GetManifestResourceStream("attacks.dent")!;
        var diagnostics = new DiagnosticBag();
        var syntax = Parser.ParseModel(SourceReader.Read(stream, SourceName, stream.Length), diagnostics);
        diagnostics.ThrowIfAnyError();
        return [.. syntax.Declarations.Cast<ProcessDeclaration>()];
    }
}
