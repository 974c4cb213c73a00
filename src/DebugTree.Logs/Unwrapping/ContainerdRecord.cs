namespace DebugTree.Logs;

/// <summary>A containerd or CRI-O line: a time, the stream, <c>F</c> (full) or <c>P</c> (partial), and text.</summary>
internal static class ContainerdRecord
{
    public static ContainerRecord? Read(LogLine line, CollectorTimes times)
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
        return new ContainerRecord(line, isStandardError, IsPartial: flag is "P");
    }
}
