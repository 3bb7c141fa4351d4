using Dent.Binding;

namespace Dent.Sampling.Running;

/// <summary>What a process waits for.</summary>
internal enum Role
{
    /// <summary>For the slot in which it is due.</summary>
    Sleeping,
    Finished,

    /// <summary>To receive from a sensor.</summary>
    Reading,

    /// <summary>To receive a command to an actuator.</summary>
    Stealing,

    /// <summary>To receive on a channel.</summary>
    Receiving,

    /// <summary>To send a reading of a sensor.</summary>
    Faking,

    /// <summary>To send to an actuator.</summary>
    Writing,

    /// <summary>To send on a channel.</summary>
    Sending,
}

/// <summary>How a process at an action goes on. Add it to the process's entry.</summary>
internal enum Way
{
    TimingOut,

    /// <summary>With no partner: it reads the sensor, sets the actuator, or meets the surroundings.</summary>
    Alone,
    Meeting,
}

/// <summary>Whose process it is, or in a gate whose processes may pass.</summary>
[Flags]
internal enum Party : byte
{
    Neither = 0,
    System = 1,
    Attack = 2,
}

internal static class Roles
{
    public static Role Of(DeviceKind device, bool isSend) => device switch
    {
        DeviceKind.Sensor => isSend ? Role.Faking : Role.Reading,
        DeviceKind.Actuator => isSend ? Role.Writing : Role.Stealing,
        _ => isSend ? Role.Sending : Role.Receiving,
    };

    public static bool IsAtAction(this Role role) => role > Role.Finished;

    public static bool IsSend(this Role role) => role >= Role.Faking;

    public static bool IsOnChannel(this Role role) => role is Role.Sending or Role.Receiving;
}
