using Serilog.Debugging;

namespace DebugTree.Adapters;

/// <summary>A failure for SelfLog. That has no IsEnabled, but formats its arguments only if it is enabled.</summary>
internal sealed class SelfLogMessage(Exception error)
{
    private bool _wasFormatted;

    public static bool TryWrite(Exception error)
    {
        var message = new SelfLogMessage(error);
        SelfLog.WriteLine("DebugTree: {0}", message);
        return message._wasFormatted;
    }

    public override string ToString()
    {
        _wasFormatted = true;
        return error.ToString();
    }
}
