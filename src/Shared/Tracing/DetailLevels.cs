namespace DebugTree.Tracing;

/// <summary>How much of each value <c>--detail</c> and <c>[Traced(Detail = …)]</c> can ask for.</summary>
internal static class DetailLevels
{
    public const int Least = 1;

    /// <summary>A value then has about 10,000 characters, so that a record with a few fits a thread's buffer.</summary>
    public const int Most = 10;

    /// <summary>In a method's signature, it starts a first entry that has the level.</summary>
    public const char Mark = '#';

    public static string Text => $"a whole number from {Least} to {Most}";

    public static bool Include(int level) => level is >= Least and <= Most;
}
