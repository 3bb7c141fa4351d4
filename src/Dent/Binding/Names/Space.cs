using Dent.Syntax;

namespace Dent.Binding.Names;

/// <summary>A set of names that must all differ. Names clash only where the grammar cannot tell them apart.</summary>
internal enum Space
{
    Value,
    Type,
    Device,
    Process,
    Function,
    Observation,
    Hazard,
    Detector,
    Measure,
}

internal static class Spaces
{
    public static Space Of(WatchKind kind) => kind switch
    {
        WatchKind.Hazard => Space.Hazard,
        WatchKind.Detector => Space.Detector,
        _ => Space.Measure,
    };

    /// <summary>Those in which a declaration takes its name.</summary>
    public static Space[] Of(DeclarationSyntax declaration) => declaration switch
    {
        ConstantDeclaration => [Space.Value],
        EnumDeclaration or TypeDeclaration => [Space.Type],
        DeviceDeclaration { Keyword: TokenKind.Sensor or TokenKind.Channel } => [Space.Device],
        DeviceDeclaration or DrawDeclaration => [Space.Device, Space.Value],
        FunctionDeclaration { Parameters.Count: 0 } => [Space.Function, Space.Value],
        FunctionDeclaration => [Space.Function],
        ProcessDeclaration => [Space.Process],
        ObservationDeclaration => [Space.Observation],
        WatchDeclaration watch => [Of(watch.Kind)],
        _ => [],
    };
}
