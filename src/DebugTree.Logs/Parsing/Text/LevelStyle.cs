namespace DebugTree.Logs;

/// <summary>How a log in no known layout writes its levels. An unknown level has the same style.</summary>
internal readonly record struct LevelStyle(bool IsBracketed, bool IsCapitals)
{
    public static LevelStyle At(Cursor cursor)
    {
        var isBracketed = cursor.TakeOneOf("[(<");
        cursor.SkipBlanks();
        return new LevelStyle(isBracketed, cursor.TakeLetters() is [.., var last] && char.IsUpper(last));
    }
}
