namespace Dent.Metric.Bounding;

/// <summary>A way to prove bounds on the distance.</summary>
internal interface IProver
{
    /// <summary>
    /// Works towards closing the gap. Returns false if that takes more than this prover can do or may spend.
    /// </summary>
    bool TryTighten(Gap gap, ProvenBounds bounds);
}
