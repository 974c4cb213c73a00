using CsCheck;

namespace DebugTree.Tests;

/// <summary>Random calls, from three flows, against a model made of plain objects.</summary>
public class ReferenceModelTests
{
    private enum Call { Branch, Leaf, Enter, EnterScoped, Exit, Dispose, HandleLeaf, Return, Toggle, Flush, Fork, Switch }

    [Fact]
    public void RandomCallsAgreeWithThePlainModel()
    {
        var steps = Gen.Select(Gen.Enum<Call>(), Gen.Int[0, 1000]).Array[0, 120];

        // CsCheck's own seed fixes only the first case, so every case is drawn from one seeded generator.
        var random = new PCG(1, 2026);
        for (var i = 0; i < 3000; i++)
        {
            var calls = steps.Generate(random, null, out _);
            var failure = Record.Exception(() => ExecutionContext.Run(ExecutionContext.Capture(), _ => Run(calls), null));
            Assert.True(failure is null, $"{string.Join(" ", calls)}\n{failure}");
        }
    }

    private static void Run((Call Call, int Pick)[] calls)
    {
        var (tree, model) = (new TreeBuilder(), new Model());
        var handles = new List<(ScopedBranch Real, Frame Frame, Node Target)>();
        var flows = Enumerable.Repeat((Context: ExecutionContext.Capture(), Frame: (Frame)null), 3).ToArray();
        var (flow, count) = (0, 0);
        foreach (var (call, pick) in calls)
        {
            var label = $"n{count++}";
            var handle = handles.Count > 0 ? handles[pick % handles.Count] : default;
            switch (call)
            {
                case Call.Branch:
                    handles.Add((tree.AddBranch(label), model.Branch(label), model.At));
                    break;
                case Call.Leaf:
                    tree.AddLeaf(label);
                    model.Add(model.At, label);
                    break;
                case Call.Enter:
                    tree.Enter();
                    model.Enter();
                    break;
                case Call.EnterScoped:
                    handles.Add((tree.EnterScoped(), model.Enter(), model.At));
                    break;
                case Call.Exit:
                    Assert.Equal(model.Exit(), tree.Exit());
                    break;
                case Call.Dispose when handles.Count > 0:
                    handle.Real.Dispose();
                    model.Close(handle.Frame);
                    break;
                case Call.HandleLeaf when handles.Count > 0:
                    handle.Real.AddLeaf(label);
                    model.Add(handle.Target, label);
                    break;
                case Call.Return when handles.Count > 0:
                    handle.Real.Return(label);
                    model.Return(handle.Frame, $"\"{label}\"");
                    break;
                case Call.Toggle:
                    tree.IsEnabled = model.IsEnabled = pick % 4 != 0;
                    break;
                case Call.Flush:
                    Assert.Equal(model.Render(), tree.FlushString());
                    model.Flush();
                    break;
                case Call.Fork:
                    flows[pick % 3] = (ExecutionContext.Capture(), model.Position);
                    break;
                case Call.Switch:
                    flows[flow] = (ExecutionContext.Capture(), model.Position);
                    flow = pick % 3;
                    ExecutionContext.Restore(flows[flow].Context);
                    model.Position = flows[flow].Frame;
                    break;
            }

            Assert.Equal(model.At.Depth, tree.Depth);
        }

        Assert.Equal(model.Render(), tree.PeekString());
        Assert.Equal(model.Render(), tree.Format.Render(tree.Snapshot()));
    }

    private sealed class Node(Node parent, string label)
    {
        public Node Parent => parent;

        public string Label => label;

        public int Depth => parent is null ? 0 : parent.Depth + 1;

        public List<Node> Children { get; } = [];

        public string Suffix { get; set; } = "";

        public string Result { get; set; }
    }

    private sealed class Frame(Frame outer, Node node, bool invisible)
    {
        public Frame Outer => outer;

        public Node Node => node;

        public bool IsInvisible => invisible;
    }

    private sealed class Model
    {
        private readonly Node _top = new(null, "");

        public bool IsEnabled { get; set; } = true;

        public Frame Position { get; set; }

        public Node At => Position?.Node ?? _top;

        public Node Add(Node parent, string label)
        {
            if (!IsEnabled)
                return null;

            Restate(parent);
            parent.Children.Add(new Node(parent, label));
            return parent.Children[^1];
        }

        public Frame Branch(string label) => IsEnabled ? Position = new Frame(Position, Add(At, label), false) : null;

        public Frame Enter() =>
            Position = IsEnabled ? new Frame(Position, At.Children.LastOrDefault() ?? Add(At, ""), false) : new Frame(Position, At, true);

        public bool Exit()
        {
            var wasInside = Position is not null;
            Position = Position?.Outer;
            return wasInside;
        }

        public void Close(Frame closed)
        {
            for (var frame = Position; frame is not null && closed is not null; frame = frame.Outer)
            {
                if (closed.IsInvisible ? frame == closed : !frame.IsInvisible && frame.Node == closed.Node)
                    Position = frame.Outer;
            }
        }

        public void Return(Frame frame, string result)
        {
            if (!IsEnabled || frame is null || frame.IsInvisible)
                return;

            Restate(frame.Node);
            frame.Node.Result = " = " + result;
        }

        public void Flush() => Forget(_top);

        public string Render() => string.Join("\n", _top.Children.SelectMany(root => Lines(root, "", "")));

        private static void Forget(Node node)
        {
            node.Children.ForEach(Forget);
            node.Children.Clear();
            (node.Suffix, node.Result) = (" (continued)", null);
        }

        private static void Restate(Node node)
        {
            if (node.Parent is null || node.Parent.Children.Contains(node))
                return;

            Restate(node.Parent);
            node.Parent.Children.Add(node);
        }

        private static IEnumerable<string> Lines(Node node, string lead, string guides) =>
            node.Children
                .SelectMany(child => child == node.Children[^1] ? Lines(child, guides + "└╼ ", guides + "  ") : Lines(child, guides + "├╼ ", guides + "│ "))
                .Prepend(lead + node.Label + node.Suffix + node.Result);
    }
}
