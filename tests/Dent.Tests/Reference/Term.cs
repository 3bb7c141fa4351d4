using System.Collections.Immutable;
using Dent.Binding;
using Dent.Numerics;

namespace Dent.Tests.Reference;

/// <summary>
/// A running process, with its calls and conditions unfolded. The only laws applied are those that keep recursion through
/// <c>||</c> and <c>\</c> finite: <c>nil || P = P</c>, <c>nil \ c = nil</c> and <c>P \ c \ d = P \ {c, d}</c>.
/// </summary>
internal abstract record Term
{
    public static Term Nil { get; } = new Composition([]);

    public static Term Compose(IEnumerable<Term> parts)
    {
        ImmutableArray<Term> flat = [.. parts.SelectMany(part => part is Composition inner ? inner.Parts : [part])];
        return flat.Length == 1 ? flat[0] : new Composition(flat);
    }

    public static Term Restrict(Term body, IEnumerable<Port> channels) => body switch
    {
        Composition { Parts.IsEmpty: true } => Nil,
        Restriction inner => new Restriction(inner.Body, inner.Channels.Union(channels)),
        _ => new Restriction(body, [.. channels]),
    };

    /// <summary>The sequential processes in the term, from left to right.</summary>
    public IEnumerable<Site> Sites(string path, ImmutableDictionary<Port, string> scopes) => this switch
    {
        Composition composition => composition.Parts.SelectMany((part, i) => part.Sites($"{path}/{i}", scopes)),
        Restriction restriction => restriction.Body.Sites($"{path}/", scopes.SetItems(restriction.Channels.Select(channel => KeyValuePair.Create(channel, path)))),
        _ => [new Site(path, (Sequential)this, scopes)],
    };

    /// <summary>The term with each sequential process replaced, given its path as in <see cref="Sites"/>.</summary>
    public Term Replace(string path, Func<string, Sequential, Term> replacement) => this switch
    {
        Composition composition => Compose(composition.Parts.Select((part, i) => part.Replace($"{path}/{i}", replacement))),
        Restriction restriction => Restrict(restriction.Body.Replace($"{path}/", replacement), restriction.Channels),
        _ => replacement(path, (Sequential)this),
    };

    /// <summary>The term with its processes marked as the attack's, and so the channels that it hides too.</summary>
    public Term AsAttack(ImmutableHashSet<Port> ownChannels)
    {
        var hiddenAt = Sites("", []).ToDictionary(site => site.Path, site => site.Scopes.Keys);
        return Replace(
            "", (path, process) => process with { IsAttack = true, OwnChannels = ownChannels.Union(hiddenAt[path]) });
    }

    public Term DescendingFrom(Sequential parent) => parent.IsAttack ? AsAttack(parent.OwnChannels) : this;

    /// <summary>Equal for equal terms, given a number for each node of the bound tree.</summary>
    public string Key(Func<BoundProcess, int> number) => this switch
    {
        Composition composition => $"({string.Join('|', composition.Parts.Select(part => part.Key(number)))})",
        Restriction restriction => $"{restriction.Body.Key(number)}\\{{{string.Join(',', restriction.Channels.Select(channel => $"{channel}").Order(StringComparer.Ordinal))}}}",
        Sequential process =>
            $"{process.Owner}{number(process.Node)}^{process.TicksLeft}<{string.Concat(process.Bindings.Variables)}>",
        _ => throw new InvalidOperationException("Unknown kind of term."),
    };

    private sealed record Composition(ImmutableArray<Term> Parts) : Term;

    private sealed record Restriction(Term Body, ImmutableHashSet<Port> Channels) : Term;
}

/// <summary>A delay, prefix or tamper, with the values that stand for its free variables.</summary>
internal sealed record Sequential(BoundProcess Node, ReferenceExpressions Bindings, Rational TicksLeft) : Term
{
    /// <summary>Whether it descends from the attack. Only forced delivery asks.</summary>
    public bool IsAttack { get; init; }

    /// <summary>For a process of the attack, the channels that the attack itself hides around it.</summary>
    public ImmutableHashSet<Port> OwnChannels { get; init; } = [];

    public string Owner => IsAttack
        ? $"attack[{string.Join(',', OwnChannels.Select(channel => $"{channel}").Order(StringComparer.Ordinal))}]" : "";
}

/// <summary>A sequential process in its place. <paramref name="Scopes"/> gives the innermost restriction of each channel hidden there.</summary>
internal sealed record Site(string Path, Sequential Process, ImmutableDictionary<Port, string> Scopes)
{
    /// <summary>Two processes mean the same device when the port and the restriction that binds it, if any, are the same.</summary>
    public (Port Port, string? Scope) Resolve(DeviceReference reference)
    {
        var port = Process.Bindings.Port(reference);
        return (port, Scopes.GetValueOrDefault(port));
    }
}
