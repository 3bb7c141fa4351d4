using Dent.Analysis;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Syntax;

namespace Dent.Cli.Json;

/// <summary>What a model offers to <c>--system</c>, <c>--attack</c> and <c>--set</c>, for scripts.</summary>
internal static class ModelJson
{
    public static void Write(Host host, Model model) => JsonView.WriteDocument(host, json =>
    {
        json.WriteStrings("systems", ModelView.Signatures(model, ProcessKind.System));
        json.WriteStrings("attacks", ModelView.Signatures(model, ProcessKind.Attack));
        json.WriteValues("constants", ModelView.Constants(model));
        foreach (var kind in Enum.GetValues<WatchKind>())
        {
            var watches = model.Bound.Watches.Where(watch => watch.Kind == kind);
            json.WriteStrings($"{kind.Word()}s", watches.Select(watch => watch.Name));
        }

        json.WriteStrings("library", ModelView.Library(model).Select(attack => attack.Signature));
    });
}
