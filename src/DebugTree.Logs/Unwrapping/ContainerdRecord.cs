namespace DebugTree.Logs;

/// <summary>The files of containerd and CRI-O: a time, the stream, <c>F</c> for full or <c>P</c> for partial, and the text.</summary>
internal static class ContainerdRecord
{
    public static Piece? Read(LogLine line, CollectorTimes times)
    {
        var cursor = new Cursor(line.Text);
        if (!CollectorTimes.Skip(ref cursor))
            return null;

        var isStandardError = cursor.Take("stderr ");
        if (!isStandardError && !cursor.Take("stdout "))
            return null;

        var flag = cursor.TakeUntil(' ');
        if (flag is not ("F" or "P"))
            return null;

        cursor.Take(' ');
        line.CollectedAt = times.AtStartOf(line.Text);
        line.Text = cursor.Rest.ToString();
        return new Piece(line, isStandardError, IsPartial: flag is "P");
    }
}
