using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>What to check of a closed network before its risk is worked out, exactly or by sampling.</summary>
internal static class RiskCaveats
{
    /// <summary>Reasons why a correct risk might still mislead.</summary>
    /// <exception cref="InvalidInputException">A watch asks about a private channel.</exception>
    public static List<Diagnostic> Of(Network network, RiskSubject subject, int? horizon)
    {
        var found = Privacy.Check(network, subject.Watches.Members, subject.System.Text);
        if (found.FindAll(diagnostic => diagnostic.Severity == Severity.Error) is { Count: > 0 } errors)
        {
            throw new InvalidInputException(errors);
        }

        if (subject.Attack is not { } attack)
        {
            return network.StartsDead ? [.. found, Caveats.StartsDead()] : found;
        }

        if (Caveats.OfAttack(network, subject.System, attack) is { Count: > 0 } serious)
        {
            return [.. found, .. serious];
        }

        if (horizon is { } last && network.QuietSlots >= last)
        {
            return [.. found, RiskErrors.AfterHorizon(attack.Text, last)];
        }

        return Interaction.ChannelInTheOpen(network) is { } open ? [.. found, RiskErrors.InTheOpen(open.Name)] : found;
    }
}
