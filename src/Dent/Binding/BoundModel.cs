namespace Dent.Binding;

/// <summary>A model whose names, types and constants are checked. Each list is in the order of the source.</summary>
internal sealed record BoundModel(
    IReadOnlyList<Constant> Constants,
    IReadOnlyList<Device> Devices,
    IReadOnlyList<BoundExpression> Invariants,
    IReadOnlyList<Observation> Observations,
    IReadOnlyList<ProcessDefinition> Processes,
    IReadOnlyList<Watch> Watches)
{
    /// <summary>Null if the model has finite types throughout.</summary>
    public Continuity? Continuity { get; } = Continuity.Of(Devices);
}
