using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Processes;

namespace Dent.Sampling.Running;

/// <summary>A process as it takes part in a step.</summary>
internal sealed record Participant(Component Component, ProcessDefinition Definition)
{
    /// <summary>A component goes by the call that started it, unless it was several processes from the start.</summary>
    public string Name => Component.Term is Leaf ? Component.Name : Definition.Name;
}

/// <summary>One step of a narrated run. In a handshake the actor is the sender, and the partner the receiver.</summary>
internal sealed record Deed(Participant Actor, Role Role, Port Port, Rational Value, Participant? Partner);
