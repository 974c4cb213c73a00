using Serilog.Debugging;

namespace DebugTree.Adapters;

/// <summary>A failure on its way to SelfLog, which does not say whether it is enabled, but formats nothing unless it is.</summary>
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
