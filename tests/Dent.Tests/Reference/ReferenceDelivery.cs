using Dent.Binding;

namespace Dent.Tests.Reference;

internal enum Rule
{
    Handshake,
    Visible,

    /// <summary>What a visible send becomes where the surroundings take it at once.</summary>
    Output,
    Read,
    Write,
}

/// <summary>A step that offered delivery allows. Its target is worked out only if it happens.</summary>
internal sealed record Candidate(Rule Rule, string Label, Port Port, Site[] Actors, Func<int> Target)
{
    /// <summary>Whether its value is one that <c>AnyValue</c> put there.</summary>
    public bool IsByAnyValue { get; init; }

    public bool InvolvesAttack => Actors.Any(actor => actor.Process.IsAttack);
}

/// <summary>The three rules of forced delivery, each as a filter on the steps that offered delivery allows.</summary>
internal static class ReferenceDelivery
{
    public static List<Candidate> Forced(List<Candidate> offered, HashSet<Device> systemDevices)
    {
        var possible = offered.Where(step => !IsAttackMeetingItselfOn(systemDevices, step)).ToList();
        var steps = possible.Where(step => !step.IsByAnyValue).ToList();
        if (steps.Exists(IsReadOrHandshakeOfAttack))
        {
            steps.RemoveAll(step => !IsReadOrHandshakeOfAttack(step));
        }

        if (steps.Exists(IsInternalStepOfSystem))
        {
            steps.RemoveAll(step => step.Rule == Rule.Write && step.InvolvesAttack);
        }

        return [.. steps, .. possible.Where(step => step.IsByAnyValue)];
    }

    /// <summary>Whether the rules would let a command of the attack happen now.</summary>
    public static bool AdmitsForgery(List<Candidate> allowed) =>
        !allowed.Exists(step => !step.IsByAnyValue && (IsReadOrHandshakeOfAttack(step) || IsInternalStepOfSystem(step)));

    /// <summary>
    /// The devices that the system's text names in an action. A family counts whole, which is right for the generated
    /// models, since they use all of a family or none.
    /// </summary>
    public static HashSet<Device> DevicesOf(ProcessDefinition system)
    {
        HashSet<Device> devices = [];
        HashSet<ProcessDefinition> seen = [system];
        Visit(system.Body);
        return devices;

        void Visit(object? node)
        {
            devices.UnionWith(node is BoundPrefix prefix ? [prefix.Action.Device.Device] : []);
            if (node is BoundCall call && seen.Add(call.Definition))
            {
                Visit(call.Definition.Body);
            }

            Unfolding.Children(node).ToList().ForEach(Visit);
        }
    }

    private static bool IsInternalStepOfSystem(Candidate step) => step.Rule != Rule.Visible && !step.InvolvesAttack;

    private static bool IsReadOrHandshakeOfAttack(Candidate step) =>
        step.Rule is Rule.Read or Rule.Handshake && step.InvolvesAttack;

    private static bool IsAttackMeetingItselfOn(HashSet<Device> devices, Candidate step) =>
        step.Rule == Rule.Handshake && devices.Contains(step.Port.Device)
        && step.Actors.All(actor => actor.Process.IsAttack && !actor.Process.OwnChannels.Contains(step.Port));
}
