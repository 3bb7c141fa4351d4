using System.Runtime.CompilerServices;

namespace Dent.Sampling.Running;

/// <summary>
/// Standard normal values by Marsaglia and Tsang's method. The half bell is covered with layers of equal area, and
/// nearly every point of a layer is under the bell for certain. So most values take one multiplication, where inverting
/// the distribution would cost as much as the rest of a plant's slot.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 128;

    // For 128 layers: where the tail begins, and the area of each layer under exp(-x²/2).
    private const double TailStart = 3.442619855899;
    private const double LayerArea = 9.91256303526217e-3;

    private const double LeastStep = 1.0 / (1L << 52);

    // Layer i is as wide as Widths[i], and is under the bell out to Widths[i + 1]. Layer 0 has the tail's area added to
    // it.
    private static readonly double[] Widths = MeasureLayers();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Normal(RandomSource random)
    {
        // The layer and the place in it come from different bits.
        var bits = random.Bits();
        var layer = (int)(bits % Layers);
        var value = ((long)bits >> 11) * LeastStep * Widths[layer];
        return Math.Abs(value) < Widths[layer + 1] ? value : AtEdge(random, layer, value);
    }

    /// <summary>
    /// Keeps a value at the edge of its layer as often as it is under the bell, and else starts again.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double AtEdge(RandomSource random, int layer, double value)
    {
        if (layer == 0)
        {
            return Math.CopySign(InTail(random), value);
        }

        var (bottom, top) = (Bell(Widths[layer]), Bell(Widths[layer + 1]));
        return bottom + (random.Share() * (top - bottom)) < Bell(value) ? value : Normal(random);
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double InTail(RandomSource random)
    {
        while (true)
        {
            var beyond = -Math.Log(1 - random.Share()) / TailStart;
            if (-2 * Math.Log(1 - random.Share()) > beyond * beyond)
            {
                return TailStart + beyond;
            }
        }
    }

    private static double[] MeasureLayers()
    {
        var widths = new double[Layers + 1];
        (widths[0], widths[1]) = (LayerArea / Bell(TailStart), TailStart);
        for (var layer = 2; layer < Layers; layer++)
        {
            widths[layer] = Math.Sqrt(-2 * Math.Log(Bell(widths[layer - 1]) + (LayerArea / widths[layer - 1])));
        }

        return widths;
    }
}
