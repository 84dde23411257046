/** One use of a control. */
interface Command {
  do: string;
  /** The value of the field that goes with it. */
  text?: string;
  /** Where the player saw the game stand. */
  pos?: string;
}

/** All that a server needs to rebuild the game. */
interface Saved {
  link: string;
  lens: string;
  branches: string[];
}

/** What the server sends. An empty one is a heartbeat. */
interface Patch {
  /** Elements to put in place, by id. */
  html?: Record<string, string>;
  /** Keep this many characters of the link, and add those. */
  link?: { keep: number; add: string };
  lens?: string;
  branches?: string[];
  /** It answers the oldest unanswered message. */
  reply?: boolean;
  /** Scroll the timeline to the step asked for. */
  reveal?: boolean;
  /** Without a socket: asking again brings the odds. */
  more?: boolean;
  /** The guest's vote that counts. */
  vote?: Command;
  /** For a guest on another page. */
  call?: Call;
  /** The presenter has left this server, and may be on another. */
  redial?: boolean;
  /** Do not reconnect. */
  stop?: boolean;
  /** Leave for this address. */
  go?: string;
}

/** What a room asks of a guest. */
interface Call {
  /** Names the open vote. */
  vote?: string;
  /** Names the work that is set. */
  work?: string;
  /** This guest has solved it. */
  solved?: boolean;
}

/** What a tab keeps of the work that it was sent to. */
interface Work {
  id?: string;
  /** A link. */
  answer?: string;
  /** The server has accepted that answer. */
  counted?: boolean;
}

interface WindowEventMap {
  /** A patch has come. first marks the first reply of a socket. */
  patch: CustomEvent<{ patch: Patch; first: boolean }>;
}
