using Dent.Analysis;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Cli.Hosting;
using Dent.Syntax;

namespace Dent.Cli.Views;

/// <summary>What a model offers to <c>--system</c>, <c>--attack</c> and <c>--set</c>.</summary>
internal static class ModelView
{
    private const string Indent = "  ";
    private const int LongestEntry = 200;

    public static void Write(Host host, Model model)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        writer.WriteLine(palette.Good($"No errors found in {TerminalText.Safe(model.Source.Name)}."));
        Section("Systems", Signatures(model, ProcessKind.System));
        Section("Attacks", Signatures(model, ProcessKind.Attack));
        Section("Constants", Constants(model).Select(constant => $"{constant.Name} = {constant.Value}"));
        if (model.Bound.Watches.Count > 0)
        {
            Section("For dent risk", model.Bound.Watches.Select(watch => $"{watch.Kind.Word()} {watch.Name}"));
        }

        Heading("Attacks that ship with Dent, active in slots m..n");
        var library = Library(model).Select(attack => (attack.Signature, attack.Summary));
        TextLayout.WriteDefinitions(writer, [.. library], Indent);

        void Heading(string title) => writer.WriteLine($"\n{palette.Strong($"{title}:")}");

        void Section(string title, IEnumerable<string> entries)
        {
            Heading(title);
            foreach (var entry in entries.DefaultIfEmpty("(none)"))
            {
                writer.WriteLine(Indent + TerminalText.Clipped(entry, LongestEntry));
            }
        }
    }

    public static IEnumerable<string> Signatures(Model model, ProcessKind kind) =>
        model.Bound.Processes.Where(process => process.Kind == kind).Select(BindingErrors.Signature);

    public static IEnumerable<(string Name, string Value)> Constants(Model model) =>
        model.Bound.Constants.Select(constant => (constant.Name, constant.Type.Format(constant.Value)));

    // A model's own definition hides the library's of the same name.
    public static IEnumerable<LibraryAttack> Library(Model model) =>
        AttackLibrary.Attacks.Where(attack => !model.Bound.Processes.Any(process => process.Name == attack.Name));
}
