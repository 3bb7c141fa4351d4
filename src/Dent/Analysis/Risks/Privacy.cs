using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Processes;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>
/// Finds each <c>sent</c> that asks about a channel which the system hides. It would be false for ever, and a detector
/// that never holds or a hazard that never comes about must not pass for a finding.
/// </summary>
internal static class Privacy
{
    /// <summary>Errors where the channel is plainly private, and warnings where it is hidden in places.</summary>
    public static List<Diagnostic> Check(Network network, IEnumerable<WatchMember> watches, string system)
    {
        List<Diagnostic> found = [];
        foreach (var member in watches)
        {
            foreach (var (sent, known) in References.In<BoundSent>(member.Watch.Value, member.Variables))
            {
                List<int> ports = [.. network.Tables.Ports.Candidates(sent.Channel, known)];
                if (ports.Count > 0 && ports.TrueForAll(port => IsPrivate(network, port)))
                {
                    found.Add(RiskErrors.PrivateChannel(sent, system));
                }
                else if (ports.Exists(port => IsHiddenSomewhere(network, port)))
                {
                    found.Add(RiskErrors.PartlyPrivateChannel(sent, system));
                }
            }
        }

        return [.. found.DistinctBy(diagnostic => (diagnostic.Code, diagnostic.Location))];
    }

    private static bool IsPrivate(Network network, int port)
    {
        var (hidden, components) = network.Compositions[0];
        var mayBeSentOpenly = components.Any(component => component.Uses.Contains((port, Direction.Send)));
        return hidden.Hides(port) || (!mayBeSentOpenly && IsHiddenSomewhere(network, port));
    }

    private static bool IsHiddenSomewhere(Network network, int port)
    {
        var (hidden, components) = network.Compositions[0];
        var honest = components.Where(component => !component.IsAttack);
        return hidden.Hides(port) || honest.Any(component => Footprint.MightHide(component.Term, port, network.Tables));
    }
}
