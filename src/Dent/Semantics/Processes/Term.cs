using Dent.Binding;

namespace Dent.Semantics.Processes;

internal enum Direction
{
    Send,
    Receive,
    Tamper,

    /// <summary>A use that comes with <see cref="Tamper"/> where an actuator is seized. No offer has it.</summary>
    Seize,
}

/// <summary>
/// What a <see cref="Leaf"/> is ready to do. <paramref name="Position"/> counts the leaves of the term that holds it.
/// </summary>
internal readonly record struct Offer(int Port, Direction Direction, Leaf Leaf, int Position)
{
    public bool Seizes => Leaf.Site.Node is BoundTamper { Seizes: true };
}

/// <summary>A sender and a receiver that meet on a channel hidden inside a term.</summary>
internal readonly record struct Handshake(Offer Sender, Offer Receiver, bool IsTampered);

/// <summary>A process at run time, with all calls and conditions resolved. Equal terms are the same object.</summary>
internal abstract class Term
{
    /// <summary>The number of <c>nil</c>.</summary>
    public const int Nil = 0;

    /// <summary>Its place in the <see cref="TermTable"/>, which changes only when that forgets other terms.</summary>
    public required int Id { get; set; }

    /// <summary>How many terms were met before it. The parts of a group are in this order.</summary>
    public int Seniority { get; set; }

    /// <summary>The actions that no restriction within the term hides.</summary>
    public Offer[] Offers { get; set; } = [];

    public Handshake[] Handshakes { get; set; } = [];

    /// <summary>Whether it can do nothing until the next tick.</summary>
    public bool IsIdle => Offers.Length == 0 && Handshakes.Length == 0;

    public abstract int LeafCount { get; }

    /// <summary>The term after a tick, once it is known.</summary>
    public Term? Ticked { get; set; }

    /// <summary>Lets go of the terms that it is known to lead to.</summary>
    public virtual void ForgetSuccessors() => Ticked = null;
}

/// <summary>
/// A sequential process waiting at a site. Its variables' values are in its key in the <see cref="TermTable"/>.
/// </summary>
internal sealed class Leaf(Site site) : Term
{
    public Site Site { get; } = site;

    public override int LeafCount => 1;

    /// <summary>
    /// For a send, the value's position in the port's type, or -1 if it has none; null until it is known.
    /// </summary>
    public int? Sent { get; set; }

    /// <summary>The term after the action, once it is known, unless that depends on a received value.</summary>
    public Term? Continuation { get; set; }

    /// <summary>For a receive, one value for each term that it can lead to, once they are known.</summary>
    public int[]? DistinctValues { get; set; }

    public override void ForgetSuccessors() => (Ticked, Continuation, DistinctValues) = (null, null, null);
}

/// <summary>Terms in parallel, under a restriction that may be empty. With no parts it is <c>nil</c>.</summary>
internal sealed class Group(Term[] parts, Restriction restriction) : Term
{
    public Term[] Parts { get; } = parts;

    public Restriction Restriction { get; } = restriction;

    public override int LeafCount { get; } = parts.Sum(part => part.LeafCount);

    public int Depth { get; } = 1 + parts.Select(part => (part as Group)?.Depth ?? 0).DefaultIfEmpty().Max();
}
