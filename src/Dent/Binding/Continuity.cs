using Dent.Text;
using static Dent.Syntax.SyntaxErrors;

namespace Dent.Binding;

/// <summary>What makes a model continuous, so that it can only be sampled.</summary>
/// <param name="Reason">A clause that names the declaration.</param>
/// <param name="Location">Where to look.</param>
internal sealed record Continuity(string Reason, Location Location)
{
    /// <summary>
    /// The first device that holds a real or draws one, or null. A parameter of a real type does not count, since it
    /// only ever has a value that something else gave it.
    /// </summary>
    public static Continuity? Of(IEnumerable<Device> devices)
    {
        foreach (var device in devices)
        {
            if (device.Type is RealType)
            {
                return new Continuity($"{Quoted(device.Name)} is continuous", device.Location);
            }

            foreach (var part in device.Value.Parts().Concat(device.Next.Parts()))
            {
                if (DrawIn(part) is { } draw)
                {
                    return new Continuity($"{Quoted(device.Name)} draws from a continuous distribution", draw);
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Where the node, or a function that it calls, draws from a continuous distribution. Null if neither does.
    /// </summary>
    public static Location? DrawIn(BoundExpression part) => part switch
    {
        BoundUniform { Over: RealType } => part.Location,
        BoundNoise { Noise: Noise.Normal, Operands: [_, _, BoundLiteral { Value.IsZero: true }] } => part.Location,
        BoundApplication call => call.Function.ContinuousDraw,
        _ => null,
    };
}
