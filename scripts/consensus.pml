/* Agreement of the algorithm on regular registers: the model that compare-spin
 * gives to SPIN. Define N, the number of processes, and ROUNDS.
 *
 * Process 0 proposes 0 and the others 1. A process stops rather than write past
 * round ROUNDS. To be fair to SPIN, a read is a single step, a pass keeps three
 * facts in place of the values read, and dead variables are cleared. */

#define NONE 2

/* A register is the write that has completed and the newest one invoked. */
byte storedPref[N] = NONE, storedRound[N];
byte newestPref[N] = NONE, newestRound[N];
bool decided[2];

#define myPref  storedPref[_pid]
#define myRound storedRound[_pid]

inline see(pref, round) {
  if
  :: round > highest -> highest = round; common = pref; mayDecide = false
  :: round == highest && pref != common -> common = NONE
  :: else
  fi;
  mayDecide = mayDecide && (pref == myPref || round + 2 <= myRound);
  next++;
  if :: next == _pid -> next++ :: else fi
}

inline forgetPass() { next = 0; highest = 0; common = 0; mayDecide = false }

inline invoke(pref, round) {
  if
  :: round <= ROUNDS -> newestPref[_pid] = pref; newestRound[_pid] = round; forgetPass(); goto write
  :: else -> forgetPass(); goto end
  fi
}

active [N] proctype process() {
  byte next, highest, common;
  bool mayDecide;

  d_step { newestPref[_pid] = (_pid == 0 -> 0 : 1); newestRound[_pid] = 1 }

write:
  atomic {
    myPref = newestPref[_pid]; myRound = newestRound[_pid];
    highest = myRound; common = myPref; mayDecide = myPref != NONE;
    next = (_pid == 0 -> 1 : 0)
  }
  do
  :: d_step { next < N -> see(storedPref[next], storedRound[next]) }
  :: d_step { next < N && (newestPref[next] != storedPref[next] || newestRound[next] != storedRound[next]) ->
       see(newestPref[next], newestRound[next]) }
  :: atomic { next == N ->
       if
       :: mayDecide ->                                                  /* line 6 */
            decided[myPref] = true; assert(!decided[1 - myPref]); forgetPass(); goto end
       :: !mayDecide && common != NONE -> invoke(common, myRound + 1)   /* line 8 */
       :: !mayDecide && common == NONE && myPref != NONE ->             /* line 10 */
            invoke(NONE, myRound)
       :: else ->                                                       /* line 12 */
            if :: common = 0 :: common = 1 fi; invoke(common, myRound + 1)
       fi }
  od;
end:
  skip
}
