using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>For rewritten code: enlarges a stack whose size the program has chosen.</summary>
public static class ThreadHooks
{
    // Recording itself needs room, however small the stack is.
    private const int Headroom = 256 << 10;

    /// <inheritdoc cref="Thread(ThreadStart, int)"/>
    public static Thread Create(ThreadStart start, int maxStackSize) => new(start, Enlarge(maxStackSize));

    /// <inheritdoc cref="Thread(ParameterizedThreadStart, int)"/>
    public static Thread Create(ParameterizedThreadStart start, int maxStackSize) => new(start, Enlarge(maxStackSize));

    // Zero means the default, which the command has enlarged.
    private static int Enlarge(int size)
    {
        var enlarged = ((long)size * RunProtocol.StackFactor) + Headroom;
        var limit = Environment.Is64BitProcess ? int.MaxValue : 64 << 20;
        return size <= 0 || size > limit ? size : (int)Math.Min(enlarged, limit);
    }
}
