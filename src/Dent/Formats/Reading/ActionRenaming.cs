using Dent.Systems;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>
/// Applies <c>--tau</c> and <c>--tick</c> to the actions of all the files that are compared. As in mCRL2, <c>a|b</c> is
/// two actions at once: their order does not matter, and hiding one leaves the other.
/// </summary>
internal sealed class ActionRenaming
{
    private const string ArgumentStarts = "([!? ";

    private readonly string[] hidden;
    private readonly string time;

    // If a file has a tick besides the action named as time, tick is an ordinary action, and must be so in every file.
    private readonly bool tickIsOrdinary;

    public ActionRenaming(ImportOptions options, IReadOnlyList<Draft> drafts)
    {
        hidden = [Labels.TauName, .. options.Tau.Select(ActionNames.Decode)];
        time = ActionNames.Decode(options.Tick ?? Labels.TickName);
        List<string[]> files = [.. drafts.Select(draft => draft.Actions.SelectMany(Parts).ToArray())];
        string[] all = [.. files.SelectMany(actions => actions)];
        List<Diagnostic> faults = [.. hidden.SelectMany(name => Unknown("--tau", name, all))];
        if (time != Labels.TickName)
        {
            faults.AddRange(Unknown("--tick", time, all));
            tickIsOrdinary = files.Exists(actions => actions.Any(action => Covers(time, action))
                && actions.Any(action => Labels.IsTimed(action) && !Covers(time, action) && !IsHidden(action)));
        }

        if (options.Tick is not null && IsHidden(time))
        {
            faults.Add(ImportErrors.HiddenTime(time));
        }

        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults);
        }
    }

    public IEnumerable<Diagnostic> Notes => tickIsOrdinary ? [ImportErrors.OrdinaryTick(time)] : [];

    public string Apply(string action)
    {
        var visible = Parts(action).Where(part => !IsHidden(part)).Select(Retime).Order(StringComparer.Ordinal);

        // A tick goes first, where it makes the whole multi-action end the slot.
        var ordered = visible.OrderByDescending(Labels.IsTimed).ToList();
        return ordered.Count == 0 ? Labels.TauName : string.Join('|', ordered);
    }

    // A bar with nothing on one side joins no actions, so it is only a character of the label.
    private static List<string> Parts(string action)
    {
        var parts = ActionNames.Split(action, '|').Select(part => part.Trim()).ToList();
        return parts.Contains("") ? [action] : parts;
    }

    /// <summary>Whether the action has this name, with or without arguments.</summary>
    private static bool Covers(string name, string action)
    {
        if (action == name)
        {
            return true;
        }

        // Only tau itself is internal without being asked for: tau(1) is an action like any other.
        return name is not ("" or Labels.TauName)
            && action.StartsWith(name, StringComparison.Ordinal)
            && ArgumentStarts.Contains(action[name.Length]);
    }

    private static IEnumerable<Diagnostic> Unknown(string flag, string name, string[] actions)
    {
        if (actions.Any(action => Covers(name, action)))
        {
            return [];
        }

        return [ImportErrors.UnknownAction(flag, name, [.. actions.Select(WithoutArguments).Distinct()])];
    }

    private static string WithoutArguments(string action) => action.Split(ArgumentStarts.ToCharArray(), 2)[0];

    private bool IsHidden(string action) => hidden.Any(name => Covers(name, action));

    private string Retime(string action)
    {
        if (time == Labels.TickName || !Covers(time, action))
        {
            return tickIsOrdinary && Labels.IsTimed(action) ? $"untimed {action}" : action;
        }

        var arguments = action[time.Length..];
        return arguments is "" or ['(', ..] ? Labels.TickName + arguments : $"{Labels.TickName}({arguments})";
    }
}
