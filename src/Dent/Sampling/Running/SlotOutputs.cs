namespace Dent.Sampling.Running;

/// <summary>
/// The outputs of the current slot that a <c>sent</c> may ask about. A key tells the values of one channel apart.
/// </summary>
internal sealed class SlotOutputs
{
    // A slot has few outputs, and searching them beats clearing a table in every slot.
    private readonly List<(int Port, double Key)> outputs = [];

    public void Add(int port, double key) => outputs.Add((port, key));

    public void Clear() => outputs.Clear();

    public bool Has(int port, double key)
    {
        foreach (var output in outputs)
        {
            if (output.Port == port && output.Key == key)
            {
                return true;
            }
        }

        return false;
    }

    public bool HasAny(int port)
    {
        foreach (var output in outputs)
        {
            if (output.Port == port)
            {
                return true;
            }
        }

        return false;
    }
}
