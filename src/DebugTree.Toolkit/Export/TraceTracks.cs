namespace DebugTree.Toolkit;

/// <summary>Gives each node a track. Slices on one must nest, so a slice that overlaps another gets its own.</summary>
internal static class TraceTracks
{
    /// <returns>Each node's track, from 0.</returns>
    public static int[] Assign(FlatTree tree, Timeline timeline)
    {
        var owners = OwnersOf(tree, timeline);
        var tracks = new int[tree.Count];

        // When each slice's last child on its own track ends.
        var busyUntil = new double[tree.Count];
        var freeTimes = new SortedSet<(double FreeFrom, int Track)>();
        var slices = Enumerable.Range(0, tree.Count).Where(timeline.IsSlice).OrderBy(i => timeline.Starts[i]);
        foreach (var slice in slices)
        {
            var owner = owners[slice];
            var start = timeline.Starts[slice];
            var end = EndOf(slice, timeline);
            busyUntil[slice] = start;

            var isOwnerIdle = owner >= 0 && start >= Math.Max(timeline.Starts[owner], busyUntil[owner]);
            if (isOwnerIdle && end <= EndOf(owner, timeline))
            {
                tracks[slice] = tracks[owner];
                busyUntil[owner] = end;
            }
            else
            {
                tracks[slice] = ReserveTrack(freeTimes, start, end);
            }
        }

        for (var i = 0; i < tree.Count; i++)
        {
            if (!timeline.IsSlice(i) && owners[i] >= 0)
                tracks[i] = tracks[owners[i]];
        }

        return tracks;
    }

    private static double EndOf(int slice, Timeline timeline) => Math.Round(timeline.EndOf(slice), 1);

    /// <summary>For each node, the nearest ancestor that is a slice, or -1.</summary>
    private static int[] OwnersOf(FlatTree tree, Timeline timeline)
    {
        var owners = new int[tree.Count];
        for (var i = 0; i < tree.Count; i++)
        {
            var parent = tree.Parents[i];
            owners[i] = parent < 0 || timeline.IsSlice(parent) ? parent : owners[parent];
        }

        return owners;
    }

    /// <summary>Takes the track that fell free first, or a new one if all are busy.</summary>
    private static int ReserveTrack(SortedSet<(double FreeFrom, int Track)> freeTimes, double start, double end)
    {
        var track = freeTimes.Count;
        if (freeTimes.Count > 0 && freeTimes.Min.FreeFrom <= start)
        {
            track = freeTimes.Min.Track;
            freeTimes.Remove(freeTimes.Min);
        }

        freeTimes.Add((end, track));
        return track;
    }
}
