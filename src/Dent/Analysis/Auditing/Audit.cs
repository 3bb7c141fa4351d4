using Dent.Analysis.Reasons;
using Dent.Binding;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Auditing;

/// <summary>What to attack, and when.</summary>
/// <param name="From">The first slot of each attack.</param>
/// <param name="To">The last, or null if they never end.</param>
/// <param name="Size">How many devices an attack may have at most.</param>
/// <param name="Channels">Whether private channels count as devices.</param>
internal sealed record AuditPlan(int From = 1, int? To = null, int Size = 1, bool Channels = false)
{
    /// <summary>The last slot as an attack's argument.</summary>
    public string Last => To is { } to ? $"{to}" : "inf";

    /// <summary>The library's attack on each of the devices, as <c>--attack</c> takes it.</summary>
    public string AttackOn(IEnumerable<AuditedDevice> devices, string attack) =>
        string.Join(" || ", devices.Select(device => $"{attack}({device.Name}, {From}, {Last})"));

    /// <summary>Refuses a model that gives a name in those attacks a meaning of its own.</summary>
    /// <exception cref="InvalidInputException">It does.</exception>
    public void CheckNames(BoundModel model, string attack)
    {
        if (HiddenName(model, attack) is { } hidden)
        {
            var message = $"the model's own '{hidden}' hides the one that this command needs for its attacks";
            var refusal = new Diagnostic(Severity.Error, "D016", message, help: "Give it another name.");
            throw new InvalidInputException(refusal);
        }
    }

    private string? HiddenName(BoundModel model, string attack)
    {
        if (model.Processes.Any(process => process.Name == attack))
        {
            return attack;
        }

        var isLastHidden = model.Constants.Any(constant => constant.Name == Last && constant.Type is not EnumType);
        return isLastHidden ? Last : null;
    }
}

/// <summary>A sensor, an actuator or a channel, or one member of a family of them, named as in a model.</summary>
internal sealed record AuditedDevice(string Name, DeviceKind Kind);

internal enum SkipReason
{
    /// <summary>
    /// The system never reads the sensor, writes the actuator or has a handshake on the private channel.
    /// </summary>
    Unused,

    /// <summary>The channel carries no value to change.</summary>
    Untyped,

    /// <summary>
    /// The system's outermost restriction does not hide the channel: it is public, or hidden deeper than an attack
    /// goes.
    /// </summary>
    NotPrivate,
}

/// <summary>A device that was not attacked, of which the audit therefore says nothing.</summary>
internal sealed record SkippedDevice(AuditedDevice Device, SkipReason Reason);

/// <summary>One attack of an audit.</summary>
/// <param name="Devices">One device, or two.</param>
/// <param name="Attack">The attack, as <c>--attack</c> takes it.</param>
/// <param name="Impact">What is proven, which after a fault is nothing.</param>
/// <param name="Faults">The errors of the model that the attack ran into.</param>
internal sealed record AuditRow(
    IReadOnlyList<AuditedDevice> Devices, string Attack, Measurement Impact, IReadOnlyList<Diagnostic> Faults)
{
    /// <summary>
    /// For a pair, whether its impact is above that of each member alone. Null if that is not proven either way, and
    /// for one device.
    /// </summary>
    public bool? ExceedsMembers { get; init; }

    public string Name => string.Join(" + ", Devices.Select(device => device.Name));
}

/// <summary>The devices of a system, ranked by the impact of <c>AnyValue</c> on them.</summary>
/// <param name="System">The system, as <c>--system</c> takes it.</param>
/// <param name="Plan">What was attacked.</param>
/// <param name="Rows">
/// By proven impact, largest first; then by the slot in which it first shows; then in the order of the source.
/// </param>
/// <param name="Skipped">In the order of the source. A family that is skipped whole is one entry.</param>
internal sealed record Audit(
    string System, AuditPlan Plan, IReadOnlyList<AuditRow> Rows, IReadOnlyList<SkippedDevice> Skipped)
{
    /// <summary>What is proven of the largest impact, with a limit that stopped a row if any did.</summary>
    public Measurement Largest => Measurement.Nothing with
    {
        Value = new Interval(
            Rows.Select(row => row.Impact.Value.Lower).DefaultIfEmpty(0).Max(),
            Rows.Select(row => row.Impact.Value.Upper).DefaultIfEmpty(0).Max()),
        Stop = Rows.Select(row => row.Impact.Stop).FirstOrDefault(stop => stop is not null),
    };

    /// <summary>All warnings and errors, each once. A reason for an impact of 0 names its rows.</summary>
    public List<Diagnostic> Diagnostics()
    {
        var reasons = new ReasonTally();
        List<Diagnostic> others = [];
        foreach (var (i, row) in Rows.Index())
        {
            foreach (var diagnostic in ReasonTally.RemarksOn(row.Impact).Concat(row.Faults))
            {
                // What is wrong with the honest system holds for all rows alike.
                var isOfAttack = diagnostic == row.Impact.Reason?.Remark && !Caveats.IsOfSystemAlone(diagnostic);
                if (!isOfAttack || !reasons.TryAdd(i, diagnostic))
                {
                    others.Add(diagnostic);
                }
            }
        }

        // Rows may have proven more or less of the same breach.
        var distinct = others.DistinctBy(each => ReasonWords.IsBreach(each) ? each.Code : each.ToString());
        return [.. distinct, .. reasons.Summaries("for", "rows", i => Rows[i].Name)];
    }
}
